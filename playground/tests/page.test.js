// Each thing that a user does in the page. The argument is an rmkit that has the playground.
// examples/mul.urm takes x(4y + 5) + 3 steps, as its listing shows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { deflateSync } from 'node:zlib';
import axe from 'axe-core';
import { launch, Visit } from './browser.js';

const folder = mkdtempSync(join(tmpdir(), 'rmkit-'));
const browser = await launch();
const FILLING = 'MOV [1] 2 MOV [2] 1 MOV [0] 10 top: MMOV [0] [1] ADD [0] 1000 JLS top [2] [0]';
const SLOW = readFileSync('examples/collatz.urm', 'utf8');

function makePage(name, ...files) {
  execFileSync(process.argv[2], ['playground', ...files, '-o', join(folder, name)]);
  return join(folder, name);
}

const examplesPage = makePage('examples.html');
const linkTo = (saved) => `#v1=${deflateSync(JSON.stringify(saved)).toString('base64url')}`;

function flow(name, act, options = {}) {
  test(name, async () => {
    const visit = await Visit.open(browser, options.file ?? examplesPage, options);
    try {
      await act(visit, visit.page);
      assert.deepEqual(visit.complaints, []);
    } finally {
      await visit.page.context().close();
    }
  });
}

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

flow('the first example has run, and large runs are exact', async (visit) => {
  assert.ok(statSync(examplesPage).size < 4e6);
  await visit.sees('#result', '42 halted after 201 steps');
  const n = 10n ** 50n;
  await visit.run(null, '10^50 10^50', `${n * n} halted after ${n * (4n * n + 5n) + 3n} steps`);
  await visit.run(null, '6 seven', 'seven');
});

flow('every example passes its own tests', async (visit, page) => {
  await visit.tab('Tests');
  for (const name of readdirSync('examples').filter((entry) => entry.includes('.'))) {
    const count = readFileSync(`examples/${name}`, 'utf8').match(/@expect /g)?.length;
    await page.evaluate(() => { document.getElementById('score').textContent = ''; });
    await visit.choose(name);
    await visit.sees('#score', count ? `${count} of ${count} test` : 'There are no tests');
  }
});

flow('a pasted program finds its machine, and errors are shown in place', async (visit) => {
  await visit.run('LOOP x1 DO x0 := x0 + 2 END', '21', /^42 halted/);
  await visit.sees('#machine', 'while (detected)');
  await visit.write('s 0\nj 0 0 nowhere\n');
  await visit.sees('.cm-lintRange-error', 'nowhere');
  await visit.sees('#messages', 'line 2');
});

flow('an endless loop is marked', async (visit, page) => {
  await visit.run('z 1\nagain: s 0\nj 0 0 again\ns 1', '', 'never halts');
  assert.deepEqual(await page.locator('.blamed').allTextContents(), ['again: s 0', 'j 0 0 again']);
});

flow('Stop ends a long run, and so does running out of memory', async (visit) => {
  await visit.run(SLOW, '2^900000-1', 'Running');
  await visit.press('Stop');
  await visit.sees('#result', 'Stopped');
  await visit.run(FILLING, '', 'memory');
  await visit.run('s 0', '4', /^5 halted after 1 step$/);
});

flow('stepping, breakpoints, the slider and playing', async (visit, page) => {
  await visit.sees('#chart .current', 'r3 = r0');
  await visit.press('Step');
  await visit.sees('.cm-line.current', 'z 4');
  await page.locator('#editor .cm-gutterElement').getByText('18', { exact: true }).click();
  await visit.press('Continue');
  await visit.sees('#place', 'step 31');
  await visit.sees('#registers', /r27/);
  await visit.press('Continue');
  await visit.sees('#place', 'step 64');
  await visit.press('Back');
  await visit.sees('#place', 'step 63');
  await page.getByRole('slider').fill('198');
  await visit.press('Play');
  await visit.sees('#place', 'step 201, halted');
  await visit.choose('busy_beaver.tm');
  await visit.sees('#place', 'transition 0');
  await visit.press('Step');
  await visit.sees('#tape', '1');
});

flow('a JFLAP file, and several tapes', async (visit) => {
  await visit.choose('ends_in_ab.jff');
  await visit.sees('#result', 'accepted after 4 transitions');
  await visit.choose('palindrome.tm');
  await visit.tab('Steps');
  await visit.sees('#place', 'transition 0');
  await visit.press('Step');
  await visit.sees('#tape > div + div', /a_/);
  await visit.press('Continue');
  await visit.sees('#place', 'transition 15, accepted');
});

flow('the function and its values', async (visit) => {
  await visit.tab('Function');
  await visit.sees('#formula', '4xy + 5x + 3 steps');
  await visit.sees('#values tr', /^3 41266$/);
});

flow('Gödel numbers', async (visit) => {
  await visit.press('New');
  await visit.sees('#programs', 'untitled.urm');
  await visit.write('L0: R0- -> L0, L2\nL1: HALT');
  await visit.tab('Gödel');
  await visit.sees('#code', /^786432\n/);
  await visit.box('Numbers').fill('786432');
  await visit.sees('#converted', /L0: R0- -> L0, L2/);
});

flow('the translation is linked to the source, above the costs', async (visit, page) => {
  await visit.tab('Translate');
  await page.selectOption('#target', 'tiny');
  await visit.sees('#costs .legend', '4xy + 5x + 3');
  await page.locator('#editor .cm-line', { hasText: 's 2' }).hover();
  await visit.sees('#translation .linked', 'ADD');
  const [left, right] = await page.locator('.linked').evaluateAll((lines) => lines.map((line) => line.className.match(/band-\d/)[0]));
  assert.equal(left, right);
  await page.locator('#translation .cm-line', { hasText: '; s 4' }).hover();
  await visit.sees('#editor .linked', 's 4');
  await visit.write('s 0\ns 7');
  await visit.sees('#translation', '; s 7');
});

flow('downloads', async (visit, page) => {
  for (const [kind, pattern] of [['source', /^outer: j 3 0/m], ['trace', /^step,.*\n(.*\n){200}/], ['chart', /<svg/]]) {
    const [file] = await Promise.all([page.waitForEvent('download'), visit.press(`Download ${kind}`)]);
    assert.match(readFileSync(await file.path(), 'utf8').replaceAll('\r', ''), pattern);
  }
});

flow('an opened file may be UTF-16, and may be called', async (visit, page) => {
  const buffer = Buffer.from('\ufeffs 0\r\ns 0\r\n', 'utf16le');
  await page.setInputFiles('#files', { name: 'two.urm', mimeType: 'text/plain', buffer });
  await visit.sees('#result', /^2 halted after 2 steps/);
  await visit.choose('remainder.while');
  await visit.run('x0 := two(x1)', '5', /^7 halted/);
});

flow('a dropped file is a program of its own', async (visit, page) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['L0: R0+ -> L1\nL1: HALT'], 'one.rm'));
    return transfer;
  });
  await visit.box('Program').dispatchEvent('drop', { dataTransfer });
  await visit.sees('#result', /^1 halted/);
  await visit.choose('mul.urm');
  await visit.sees('#result', /^42 halted/);
});

flow('work is saved, and a shared link carries it', async (visit, page) => {
  await visit.run('s 0 # </script> é', '8', /^9 halted/);
  await page.reload();
  await visit.sees('#result', /^9 halted/);
  await visit.press('Share');
  await visit.sees('#notice', 'address bar');
  const other = await Visit.open(browser, examplesPage, { fragment: new URL(page.url()).hash });
  await other.sees('#result', /^9 halted/);
  await other.sees('#editor', '# </script> é');
  await other.page.context().close();
});

flow('no link overwrites work, and its content is only text', async (visit, page) => {
  const program = { name: 'mul.urm', text: 's 0\ns 0 # <img src=x>', inputs: '1', machine: '' };
  const link = linkTo({ programs: [program], current: 'mul.urm' });
  const follow = (fragment) => page.evaluate((hash) => { location.hash = hash; }, fragment);
  await visit.run('s 0', '8', /^9 halted/);
  for (const [fragment, message] of [[link.slice(0, -3), 'damaged'], ['#v2=abc', 'later version'],
    [linkTo({ programs: [{ ...program, text: 5 }] }), 'damaged'], [linkTo('s'.repeat(3e6)), 'too large']]) {
    await follow(fragment);
    await visit.sees('#notice', message);
  }
  await follow(link);
  await visit.sees('#result', /^3 halted/);
  await visit.sees('#chart', 's 0');
  assert.equal(await page.locator('img[src=x]').count(), 0);
  await visit.choose('mul.urm');
  await visit.sees('#result', /^9 halted/);
});

writeFileSync(join(folder, 'a<b>.urm'), '# Double it. </script><!--\n# @expect 0 -> 0\n# @expect 3 -> 6\nz 1\n');
flow("an exercise's tests outlast their lines", async (visit) => {
  await visit.sees('#programs', /^a<b>\.urm$/);
  await visit.tab('Tests');
  await visit.sees('#score', '1 of 2 tests');
  await visit.write('m 0 1\nagain: j 1 2 done\ns 0\ns 2\nj 0 0 again\ndone: z 1');
  await visit.sees('#score', '2 of 2 tests');
}, { file: makePage('exercise.html', join(folder, 'a<b>.urm')) });

for (const [colorScheme, width] of [['light', 1280], ['dark', 1280], ['light', 375]]) {
  flow(`axe finds nothing in any tab, reached by keyboard: ${colorScheme}, ${width} wide`, async (visit, page) => {
    await page.evaluate(axe.source);
    await page.getByRole('tab', { name: 'Steps' }).focus();
    for (const selector of ['#chart svg', '#plot', '#values table', '#cases table', '#code']) {
      await visit.sees(selector, /./);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 80)}`)), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), selector);
      await page.keyboard.press('ArrowRight');
    }
  }, { colorScheme, viewport: { width, height: 720 } });
}
