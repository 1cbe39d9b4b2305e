// What the program computes: a formula, and a table of values.
import { byId } from '../../../src/report/pages/views/page.js';
import { tableOf } from '../dom.js';
import type { Context, View } from './view.js';

interface Row { inputs: string[]; runs: { status: string; steps: string; result?: string }[] }

function cellsOf({ inputs, runs: [{ status, steps, result }] }: Row): string[] {
  const isHalted = status === 'halted';
  return [inputs.join(' ') || 'none', isHalted ? result ?? '' : status.replaceAll('-', ' '), isHalted ? steps : ''];
}

export function functionView({ engine }: Context): View {
  return {
    async show() {
      byId('formula').textContent = 'Working it out…';
      byId('values').replaceChildren();
      const { text, problem } = await engine.query('explain', {});
      byId('formula').textContent = problem ?? text;
      const { comparison } = await engine.ask('table', {});
      byId('values').replaceChildren(tableOf(['inputs', 'result', 'steps'], comparison.rows.map(cellsOf)));
    },
  };
}
