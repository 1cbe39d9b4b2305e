// The programs that are open. Only those that differ from the page's own are saved or shared.
import type { Program } from './protocol.js';
import { parseSaved, type Saved } from './saved.js';

const isSame = (a: Program, b: Program): boolean => a.text === b.text && a.inputs === b.inputs && a.machine === b.machine;

export class Workspace {
  readonly programs: Program[];
  current: Program;
  private readonly starting: Program[];
  // Pages on one site share their storage, and each exercise must have its own work.
  private readonly key = `rmkit/v1${location.pathname}`;

  constructor(files: { name: string; text: string }[]) {
    this.starting = files.map(({ name, text }) => ({ name, text, inputs: '', machine: '', exercise: name }));
    this.programs = this.starting.map((program) => ({ ...program }));
    this.current = this.programs[0];
  }

  /** The current program as the page came with it. */
  get original(): Program | undefined {
    return this.starting.find(({ name }) => name === this.current.exercise);
  }

  choose(name: string): void {
    this.current = this.find(name) ?? this.current;
  }

  /** Takes another name rather than replace the user's work. */
  add(program: Program): Program {
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? program.name : program.name.replace(/(\.[^.]*)?$/, `-${copy}$1`);
      const known = this.find(name);
      if (!known) return this.programs[this.programs.push({ ...program, name }) - 1];
      if (isSame(known, program)) return known;
      if (!this.isChanged(known)) return Object.assign(known, program, { name, exercise: known.exercise });
    }
  }

  open({ programs, current }: Saved): void {
    programs.forEach((program) => {
      const added = this.add(program);
      if (program.name === current) this.current = added;
    });
  }

  toShare(): Saved {
    return { programs: this.programs.filter((program) => program === this.current || this.isChanged(program)), current: this.current.name };
  }

  /** Stores the current program alone, so that two tabs do not undo each other's work. Throws if storage is full or off. */
  save(program = this.current): void {
    const others = this.stored().programs.filter(({ name }) => name !== program.name);
    const programs = this.isChanged(program) ? [...others, program] : others;
    localStorage.setItem(this.key, JSON.stringify({ programs, current: this.current.name }));
  }

  restore(): void {
    const saved = this.stored();
    this.open(saved);
    this.choose(saved.current);
  }

  private stored(): Saved {
    const json = localStorage.getItem(this.key);
    return json ? parseSaved(json) : { programs: [], current: '' };
  }

  private find(name: string): Program | undefined {
    return this.programs.find((program) => program.name === name);
  }

  private isChanged(program: Program): boolean {
    return !this.starting.some((start) => start.name === program.name && isSame(start, program));
  }
}
