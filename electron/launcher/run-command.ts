import { createRequire } from 'node:module';
import type { Worker } from 'node:worker_threads';

/** Runs the command in Electron's main process, and then ends the process as Node would. */
export async function runCommand(words: string[]): Promise<never> {
  const threads: Worker[] = [];
  process.on('worker', (thread) => threads.push(thread));
  process.argv = [process.execPath, 'twinsweep', ...words];
  await createRequire(import.meta.url)('./cli.js').finished;
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write('', flushed))),
  );
  // Before it is ready, Electron exits without stopping threads, and one that is still starting then crashes.
  await Promise.all(threads.map((thread) => thread.terminate()));
  process.exit(Number(process.exitCode ?? 0));
}
