import { parentPort } from 'node:worker_threads';
import { JobControl } from './control.ts';
import { answer, type FromWorker, settle, type ToWorker, type Waiting } from './worker-messages.ts';

export type Served = Record<string, (...args: never[]) => unknown>;

/** Lets a `WorkerClient` call these functions. Call it once, in a `NAME.worker.ts`. */
export function serve(functions: Served): void {
  const post = (message: FromWorker): void => parentPort?.postMessage(message);
  const waiting = new Map<number, Waiting>();
  let nextId = 0;

  function callback(call: number, slot: number, key: string): (...args: unknown[]) => unknown {
    if (/^on[A-Z]/.test(key)) return (...args) => post({ type: 'callback', id: null, call, slot, args });
    return (...args) =>
      new Promise((resolve, reject) => {
        const id = nextId++;
        waiting.set(id, { resolve, reject });
        post({ type: 'callback', id, call, slot, args });
      });
  }

  parentPort?.on('message', (message: ToWorker) => {
    if (message.type === 'answer') return settle(waiting, message);
    const { id, name, args, slots } = message;
    slots.forEach(({ argument, key, memory }, slot) => {
      const restored = memory ? new JobControl(memory) : callback(id, slot, key);
      Object.assign(args[argument] as object, { [key]: restored });
    });
    void answer(id, () => (functions[name] as Served[string])(...(args as never[])), post);
  });
}
