// Asks the C code about the current program.
import { Channel, embedded } from './channel.js';
import { type Answer, type Answers, fieldsOf, type Program, type Verb } from './protocol.js';
import type { Workspace } from './workspace.js';

export class Engine {
  constructor(private readonly channel: Channel, private readonly workspace: Workspace) {}

  /** Gives a problem as a field. */
  query<V extends Verb>(verb: V, first = '', second = '', program: Program = this.workspace.current): Promise<Answer<V>> {
    return this.channel.ask(fieldsOf(verb, program, this.workspace.programs, first, second));
  }

  /** Throws a problem. */
  async ask<V extends Verb>(verb: V, first = '', second = '', program?: Program): Promise<Answers[V]> {
    const answer = await this.query(verb, first, second, program);
    if (answer.problem) throw new Error(answer.problem);
    return answer;
  }

  stop(): void {
    this.channel.stop();
  }
}

/** Each engine that the result makes has a worker of its own, so a long run holds up nothing else. */
export async function loadEngines(workspace: Workspace): Promise<() => Engine> {
  const module = await WebAssembly.compile(await (await embedded('engine-module')).arrayBuffer());
  const script = URL.createObjectURL(await embedded('engine-worker'));
  return () => new Engine(new Channel(script, module), workspace);
}
