// Makes the page from the engine and the sources: node bundle.js ENGINE.wasm PAGE.html
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const MODULES = 'playground/node_modules';
const FIRST_EXAMPLE = 'mul.urm';
/** @type {Set<string>} */
const packages = new Set();

const read = (/** @type {string[]} */ ...path) => readFileSync(join(root, ...path), 'utf8');
const pack = (/** @type {string | Buffer} */ content) => deflateSync(content, { level: 9 }).toString('base64url');

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root, entryPoints: [`playground/src/${entry}`], bundle: true, minify: true, write: false,
    metafile: true, target: 'es2022', logLevel: 'error',
  });
  Object.keys(metafile.inputs).flatMap((path) => path.match(/(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/) ?? [])
    .forEach((name) => packages.add(name));
  return outputFiles[0].text;
}

function examples() {
  const names = readdirSync(join(root, 'examples')).filter((name) => name.includes('.') && name !== FIRST_EXAMPLE);
  const files = [FIRST_EXAMPLE, ...names.sort()].map((name) => ({ name, text: read('examples', name) }));
  return JSON.stringify(files).replaceAll('<', '\\u003c');
}

/** @param {string} name of a package */
function licenceOf(name) {
  const file = readdirSync(join(root, MODULES, name)).find((entry) => /^licen[cs]e/i.test(entry));
  const { version, license } = JSON.parse(read(MODULES, name, 'package.json'));
  return `${name} ${version} (${license})\n\n${file ? read(MODULES, name, file) : ''}`;
}

/** After the bundles, which tell what packages are in the page. */
function licences() {
  const notices = [`rmkit\n\n${read('LICENSE')}`, read('playground/notices.txt'), ...[...packages].sort().map(licenceOf),
    ...['LGPL-3', 'GPL-3'].map((name) => readFileSync(`/usr/share/common-licenses/${name}`, 'utf8')),
    readFileSync('/usr/share/doc/wasi-libc/copyright', 'utf8')];
  return notices.join('\n\n').replaceAll('\f', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

const script = bundle('main.ts');
/** @type {Record<string, string>} */
const parts = {
  script,
  hash: `sha256-${createHash('sha256').update(script).digest('base64')}`,
  style: bundle('style.css'),
  module: pack(readFileSync(process.argv[2])),
  engine: pack(bundle('workers/engine.ts')),
  graphviz: pack(bundle('workers/graphviz.ts')),
  examples: examples(),
  licences: licences(),
};
writeFileSync(process.argv[3], read('playground/src/page.html').replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));
