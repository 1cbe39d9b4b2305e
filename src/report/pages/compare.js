// The page of a comparison.
import { byId, dataOf } from './views/page.js';
import { showPlot } from './views/plot.js';

/** @type {import('./views/plot.js').Comparison} */
const comparison = dataOf('data');

byId('runs').querySelectorAll('tr').forEach((row) => {
  const result = row.cells[comparison.rows[0].inputs.length];
  row.classList.toggle('differs', /^(DIFFER|gives:)$/.test(result.textContent ?? ''));
});
showPlot(byId('costs'), comparison);
