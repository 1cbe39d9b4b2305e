// The exercise's tests, which hold even if the student deletes their lines.
import { byId } from '../../../src/report/pages/views/page.js';
import { counted, tableOf } from '../dom.js';
import type { Context, View } from './view.js';

export function testsView({ engine, workspace }: Context): View {
  return {
    async show() {
      byId('score').textContent = 'Testing…';
      byId('cases').replaceChildren();
      const { cases } = await engine.ask('tests', { exercise: workspace.original?.text ?? '' });
      const passed = cases.filter(({ verdict }) => verdict === 'passed').length;
      byId('score').textContent = cases.length ? `${passed} of ${counted(cases.length, 'test')} passed`
        : 'There are no tests. A comment such as "@expect 2 3 -> 5" adds one.';
      if (!cases.length) return;
      const table = tableOf(['inputs', 'verdict', 'finding'], cases.map(({ inputs, verdict, finding }) =>
        [inputs.join(' '), verdict.replaceAll('-', ' '), finding ?? '']));
      cases.forEach(({ verdict }, i) => table.tBodies[0].rows[i].classList.toggle('differs', verdict !== 'passed'));
      byId('cases').replaceChildren(table);
    },
  };
}
