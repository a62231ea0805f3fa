import { Worker, type WorkerOptions } from 'node:worker_threads';

// Bundles sit side by side in out/. Tests run this file from source, against the same build.
const BUILT = new URL(import.meta.url.endsWith('.ts') ? '../../../out/' : './', import.meta.url);

/** Starts the bundle of `NAME.worker.ts`. */
export function startWorker(name: string, options?: WorkerOptions): Worker {
  return new Worker(new URL(`${name}.worker.cjs`, BUILT), options);
}
