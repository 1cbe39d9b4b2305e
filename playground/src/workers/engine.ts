// Runs the C code. The first message is the compiled module, and each later one the fields of a query.
import type { Field } from '../protocol.js';
import { hostFor } from './parsers.js';

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  query_reserve(length: number): number;
  query_answer(): number;
}

const NOT_SUPPORTED = 52;
let engine: Exports;

/** The C code asks the system for nothing but the time. */
function systemFor(module: WebAssembly.Module): WebAssembly.ModuleImports {
  return {
    ...Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => NOT_SUPPORTED])),
    clock_time_get(_clock: number, _precision: bigint, address: number): number {
      new DataView(engine.memory.buffer).setBigUint64(address >>> 0, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    },
  };
}

function answer(fields: Field[]): unknown {
  // A zero ends a name or a value, so one in the user's text is made a visible sign, which the reader refuses.
  const query = new TextEncoder().encode(fields.flat().map((piece) => `${piece.replaceAll('\0', '\u2400')}\0`).join(''));
  const address = engine.query_reserve(query.length);
  new Uint8Array(engine.memory.buffer).set(query, address);
  const start = engine.query_answer();
  const bytes = new Uint8Array(engine.memory.buffer);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(start, bytes.indexOf(0, start))));
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Field[]>) => {
  if (Array.isArray(data)) {
    postMessage(answer(data));
    return;
  }
  const imports = { wasi_snapshot_preview1: systemFor(data), host: hostFor(() => engine.memory.buffer) };
  engine = new WebAssembly.Instance(data, imports).exports as unknown as Exports;
  engine._initialize();
};
