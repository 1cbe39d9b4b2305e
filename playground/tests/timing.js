// Prints three times for the benchmark, each the median of five, in milliseconds: node timing.js PAGE
import { launch, Visit } from './browser.js';

/** Timed in the page, from the click to the answer. */
function timeRun(visit, inputs, expected) {
  return visit.page.evaluate(([text, wanted]) => new Promise((resolve) => {
    const [box, result] = ['inputs', 'result'].map((id) => document.getElementById(id));
    box.value = text;
    box.dispatchEvent(new Event('input'));
    const start = performance.now();
    new MutationObserver(() => result.querySelector('strong')?.textContent === wanted && resolve(performance.now() - start))
      .observe(result, { childList: true });
    document.getElementById('run').click();
  }), [inputs, expected]);
}

async function measure(browser) {
  const visit = await Visit.open(browser, process.argv[2]);
  const ready = await visit.page.evaluate(() => performance.now());
  await visit.sees('#chart svg', /./);
  const product = await timeRun(visit, '10^50 10^50', String(10n ** 100n));
  await visit.choose('add.rm');
  await visit.tab('Gödel');
  await visit.sees('#code', /^\d/);
  const code = (await visit.page.textContent('#code')).split('\n')[0];
  await visit.tab('Steps');
  await visit.choose('universal.rm');
  await visit.sees('#chart svg', /./);
  const interpreted = await timeRun(visit, `${code} 8320`, '12');
  await visit.page.context().close();
  return [ready, product, interpreted];
}

const browser = await launch();
const rounds = [];
while (rounds.length < 5) rounds.push(await measure(browser));
await browser.close();
console.log(...rounds[0].map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[2]));
