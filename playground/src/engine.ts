// Asks the C code about the current program.
import { Channel, embedded } from './channel.js';
import { type Answer, fieldsOf, type Program, type Queries, type Verb } from './protocol.js';
import type { Workspace } from './workspace.js';

export class Engine {
  constructor(private readonly channel: Channel, private readonly workspace: Workspace) {}

  /** Gives a problem as a field. */
  query<V extends Verb>(verb: V, query: Queries[V], program: Program = this.workspace.current): Promise<Answer<V>> {
    return this.channel.ask(fieldsOf(verb, query, program, this.workspace.programs));
  }

  /** Throws a problem. */
  async ask<V extends Verb>(verb: V, query: Queries[V]): Promise<Answer<V>> {
    const answer = await this.query(verb, query);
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
