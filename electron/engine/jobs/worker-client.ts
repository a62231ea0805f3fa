import type { Worker, WorkerOptions } from 'node:worker_threads';
import { describeError } from '#shared/errors.ts';
import { JobControl } from './control.ts';
import { startWorker } from './start-worker.ts';
import {
  answer,
  type FromWorker,
  type Slot,
  settle,
  type ToWorker,
  type Waiting,
} from './worker-messages.ts';

type Callback = (...args: unknown[]) => unknown;
type ArgumentsOf<Served> = Served extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Served> = Served extends (...args: never[]) => infer Result ? Awaited<Result> : never;

/** Takes out of the arguments what cannot be cloned, and notes where it was. */
function pack(given: unknown[]): { args: unknown[]; slots: Slot[]; callbacks: Callback[] } {
  const slots: Slot[] = [];
  const callbacks: Callback[] = [];
  const args = given.map((value, argument) => {
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    const cloneable = Object.entries(value).filter(([key, field]) => {
      if (field instanceof JobControl) slots.push({ argument, key, memory: field.memory });
      else if (typeof field === 'function') callbacks[slots.push({ argument, key }) - 1] = field;
      else return true;
      return false;
    });
    return Object.fromEntries(cloneable);
  });
  return { args, slots, callbacks };
}

/**
 * Calls the functions that `NAME.worker.ts` hands to `serve`, with their own types:
 * `client.call('scan', options, { control, onProgress })`.
 *
 * An object argument may hold a `JobControl` and callbacks, which work until the call ends. A callback named
 * `onSomething` is an event; any other is answered, and so must return a promise.
 *
 * The thread starts with the first call and lives until `close`. If it dies, the calls under way are
 * rejected, and the next call starts a fresh thread.
 */
export class WorkerClient<Api> {
  readonly #waiting = new Map<number, Waiting & { callbacks: Callback[] }>();
  #worker: Worker | undefined;
  #nextId = 0;

  constructor(
    private readonly name: string,
    private readonly options?: WorkerOptions,
  ) {}

  call<Name extends keyof Api & string>(
    name: Name,
    ...given: ArgumentsOf<Api[Name]>
  ): Promise<ResultOf<Api[Name]>> {
    return new Promise((resolve, reject) => {
      const id = this.#nextId++;
      const { args, slots, callbacks } = pack(given);
      this.#worker ??= this.#start();
      this.#worker.postMessage({ type: 'call', id, name, args, slots } satisfies ToWorker);
      this.#waiting.set(id, { resolve, reject, callbacks });
    });
  }

  /** Makes one call, and then ends the thread, which frees its memory. */
  callOnce<Name extends keyof Api & string>(
    name: Name,
    ...given: ArgumentsOf<Api[Name]>
  ): Promise<ResultOf<Api[Name]>> {
    const client = new WorkerClient<Api>(this.name, this.options);
    return client.call(name, ...given).finally(() => void client.close());
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    this.#lose(worker, 'it was closed');
    await worker?.terminate();
  }

  #start(): Worker {
    const worker = startWorker(this.name, this.options);
    worker.on('message', (message: FromWorker) => this.#receive(worker, message));
    worker.on('error', (error) => this.#lose(worker, describeError(error)));
    worker.on('exit', (code) => this.#lose(worker, `it ended with code ${code}`));
    worker.on('messageerror', () => void worker.terminate());
    return worker;
  }

  #receive(worker: Worker, message: FromWorker): void {
    if (message.type === 'answer') {
      settle(this.#waiting, message);
      return;
    }
    const callback = this.#waiting.get(message.call)?.callbacks[message.slot];
    const run = (): unknown => callback?.(...message.args);
    if (message.id === null) run();
    else void answer(message.id, run, (reply) => worker.postMessage(reply));
  }

  #lose(worker: Worker | undefined, why: string): void {
    if (worker !== this.#worker) return;
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) {
      reject(new Error(`The background work (${this.name}) stopped: ${why}.`));
    }
    this.#waiting.clear();
  }
}
