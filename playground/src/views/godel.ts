// Gödel numbers: the program's own, and any that the user gives.
import { byId, inputById } from '../../../src/report/pages/views/page.js';
import { selectById } from '../dom.js';
import type { Answer } from '../protocol.js';
import type { Context, View } from './view.js';

const textOf = ({ problem, text, working }: Answer<'encode'>): string => problem ?? `${text.trimEnd()}\n\n${working}`;

export function godelView(context: Context): View {
  const { engine } = context;
  const coding = selectById('coding');
  let isChosen = false;

  async function convert(): Promise<void> {
    const numbers = { name: '', text: '', machine: '', inputs: inputById('numbers').value };
    byId('converted').textContent = numbers.inputs
      && textOf(await engine.query('decode', coding.value, selectById('conversion').value, numbers));
  }

  async function show(): Promise<void> {
    if (!isChosen) coding.value = context.machine === 'urm' ? 'urm' : 'minsky';
    byId('code').textContent = 'Working it out…';
    await convert();
    byId('code').textContent = textOf(await engine.query('encode', coding.value));
  }

  byId('godel-form').addEventListener('input', (event) => {
    isChosen ||= event.target === coding;
    engine.stop();
    context.attempt(show);
  });
  return { show };
}
