// A worker that answers in order. Stopping it ends the worker, so it works whatever the C code is doing.
import { byId } from '../../src/report/pages/views/page.js';
import { unpack } from './packing.js';

export class Stopped extends Error {}

export const embedded = (id: string): Promise<Blob> => unpack(byId(id).textContent ?? '');

export class Channel {
  private worker?: Worker;
  private waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];

  /** `greeting` is each new worker's first message, and gets no answer. */
  constructor(private readonly script: string, private readonly greeting?: unknown) {}

  ask<T>(message: unknown): Promise<T> {
    (this.worker ??= this.start()).postMessage(message);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  stop(): void {
    if (this.waiting.length) this.end(new Stopped('Stopped.'));
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }) => worker === this.worker && this.waiting.shift()?.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.worker) this.end(new Error('This ran out of memory. Your work is safe: try smaller inputs.'));
    };
    if (this.greeting) worker.postMessage(this.greeting);
    return worker;
  }

  private end(error: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.waiting.splice(0).forEach(({ reject }) => reject(error));
  }
}
