// The page's engine as a command, as tests/clients/page.c is: node engine.js ENGINE.wasm
import { readFileSync, readSync } from 'node:fs';
import { WASI } from 'node:wasi';
import { hostFor } from '../src/workers/parsers.js';

const wasi = new WASI({ version: 'preview1' });
const module = new WebAssembly.Module(readFileSync(process.argv[2]));
const host = hostFor(() => engine.memory.buffer);
const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport, host });
const engine = instance.exports;
wasi.initialize(instance);

/** Nothing at the end of the input. */
function read(length) {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length;) {
    const count = readSync(0, bytes, filled, length - filled);
    if (!count) return undefined;
    filled += count;
  }
  return bytes;
}

function readLine() {
  let line = '';
  for (let byte = read(1); byte && byte.toString() !== '\n'; byte = read(1)) line += byte;
  return line;
}

for (let line = readLine(); line; line = readLine()) {
  const query = read(Number(line));
  const address = engine.query_reserve(query.length);
  new Uint8Array(engine.memory.buffer).set(query, address);
  const start = engine.query_answer();
  const bytes = Buffer.from(engine.memory.buffer);
  const answer = `${bytes.toString('utf8', start, bytes.indexOf(0, start))}\n`;
  await new Promise((resolve) => process.stdout.write(answer, resolve));
}
