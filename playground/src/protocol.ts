// What the page asks of the C code in ../engine, and what it gets back.
import type { Comparison } from '../../src/report/pages/views/plot.js';

/** `machine` is empty unless the user chose one. `exercise` names the starting program whose tests apply. */
export interface Program { name: string; text: string; inputs: string; machine: string; exercise?: string }
export interface Machine { name: string; extension: string; notation: string | null; help: string }

export interface Diagnostic {
  severity: 'error' | 'warning' | 'info';
  line: number;
  column: number;
  width: number;
  message: string;
  hints: string[];
}

/** Numbers are text, since they have no bound. `lines` are those of a fault or an endless loop. */
export interface Moment {
  status: 'halted' | 'never-halts' | 'fault' | 'limit';
  canGoOn: 0 | 1;
  message: string | null;
  unit: string;
  place: string;
  result?: string;
  output: string;
  lines: number[];
  line: number;
  node: number;
  names?: string[];
  values: string[];
  resultName: string;
  /** Each has as many cells before its head as after it. */
  tapes?: string[][];
  verdict?: 'accepted' | 'rejected';
  blank: string;
  state: string;
  next?: number;
}

type Nothing = Record<never, never>;

/** The fields of each verb's query, beside the program and the open files. */
export interface Queries {
  machines: Nothing;
  check: Nothing;
  /** Without seconds there is no time limit. */
  run: { seconds: string };
  /** The breakpoints are line numbers, apart by spaces. */
  step: { place: string; breakpoints: string };
  trace: Nothing;
  chart: Nothing;
  explain: Nothing;
  table: Nothing;
  costs: { target: string };
  translate: { target: string };
  /** The text of the program whose tests apply, or nothing. */
  tests: { exercise: string };
  encode: { coding: string };
  /** The numbers are the program's inputs. */
  decode: { coding: string; conversion: string };
}

export interface Answers {
  machines: { machines: Machine[] };
  check: { machine?: string; defaults?: string[]; comments?: string[]; example?: string[] };
  run: Moment;
  step: Moment;
  trace: { text: string };
  chart: { text: string; size: number };
  explain: { text: string };
  table: { comparison: Comparison };
  costs: { comparison: Comparison };
  translate: { text: string; origins: number[] };
  tests: { cases: { inputs: string[]; verdict: string; finding: string | null }[] };
  encode: { text: string; working: string };
  decode: { text: string; working: string };
}

export type Verb = keyof Answers;
/** With a problem, the other fields may be missing. */
export type Answer<V extends Verb> = Answers[V] & { diagnostics: Diagnostic[]; problem?: string };

/** A name and a value. */
export type Field = [string, string];

export function fieldsOf<V extends Verb>(verb: V, query: Queries[V], program: Program, open: Program[]): Field[] {
  const { name, machine, text, inputs } = program;
  const own = Object.entries<string>({ verb, name, machine, text, inputs, ...query });
  const files = open.flatMap((file): Field[] => [['file', file.name], ['content', file.text]]);
  return [...own, ...files];
}
