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
  tape?: string[];
  blank: string;
  state: string;
  next?: number;
}

export interface Answers {
  machines: { machines: Machine[] };
  check: { diagnostics: Diagnostic[]; machine?: string; defaults?: string[]; comments?: string[]; example?: string[] };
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
export type Answer<V extends Verb> = Answers[V] & { problem?: string };

export function fieldsOf(verb: Verb, program: Program, others: Program[], first = '', second = ''): string[] {
  const callees = others.filter((other) => other !== program).flatMap((other) => [other.name, other.text]);
  return [verb, program.name, program.machine, program.text, program.inputs, first, second, ...callees];
}
