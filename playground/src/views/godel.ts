// Gödel numbers: the program's own, and any that the user gives.
import { byId, inputById } from '../../../src/report/pages/views/page.js';
import { selectById } from '../dom.js';
import type { Answer } from '../protocol.js';
import type { Context, View } from './view.js';

function textOf({ problem, text, working, diagnostics }: Answer<'encode'>): string {
  const notes = diagnostics.filter(({ severity }) => severity === 'info').map(({ message }) => `Note: ${message}.\n`);
  return problem ?? `${text.trimEnd()}\n\n${notes.join('')}${working}`;
}

export function godelView(context: Context): View {
  const { engine } = context;
  const coding = selectById('coding');
  let isChosen = false;

  async function convert(): Promise<void> {
    const numbers = { name: '', text: '', machine: '', inputs: inputById('numbers').value };
    const query = { coding: coding.value, conversion: selectById('conversion').value };
    byId('converted').textContent = numbers.inputs && textOf(await engine.query('decode', query, numbers));
  }

  async function show(): Promise<void> {
    if (!isChosen) coding.value = context.machine === 'urm' ? 'cutland' : 'cambridge';
    byId('code').textContent = 'Working it out…';
    await convert();
    byId('code').textContent = textOf(await engine.query('encode', { coding: coding.value }));
  }

  byId('godel-form').addEventListener('input', (event) => {
    isChosen ||= event.target === coding;
    engine.stop();
    context.attempt(show);
  });
  return { show };
}
