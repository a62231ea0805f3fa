import type { Worker, WorkerOptions } from 'node:worker_threads';
import { builtFile } from '../files/built-file.ts';
import { currentFolder } from '../files/typed-path.ts';

/** Starts the bundle of `NAME.worker.ts`. */
export function startWorker(name: string, options?: WorkerOptions): Worker {
  // Node starts no thread once the current folder is gone, and this says so.
  currentFolder();
  // Loaded late, because a short rescan starts none.
  const threads = process.getBuiltinModule('node:worker_threads');
  return new threads.Worker(builtFile(`${name}.worker.cjs`), options);
}
