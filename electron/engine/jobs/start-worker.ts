import { Worker, type WorkerOptions } from 'node:worker_threads';
import { currentFolder } from '../files/typed-path.ts';

// Bundles sit side by side in out/. Tests run this file from source, against the same build.
const BUILT = new URL(import.meta.url.endsWith('.ts') ? '../../../out/' : './', import.meta.url);

/** Starts the bundle of `NAME.worker.ts`. */
export function startWorker(name: string, options?: WorkerOptions): Worker {
  // Node starts no thread once the current folder is gone, and this says so.
  currentFolder();
  return new Worker(new URL(`${name}.worker.cjs`, BUILT), options);
}
