import { parentPort } from 'node:worker_threads';
import type { Algorithm } from '#shared/algorithms.ts';
import { createHasher, type Hasher } from '../../hashing/hasher.ts';
import { Cancelled, JobControl } from '../../jobs/control.ts';
import { EarlyReader } from '../walk/early-reader.ts';
import { createJudge, type Judge } from '../walk/left-out.ts';
import { FolderLister } from '../walk/list-folders.ts';
import { compareSets } from './compare-sets.ts';
import { hashFiles } from './hash-files.ts';
import type { ReaderData, Request, Tasks, Tick } from './tasks.ts';

let control: JobControl;
let bytesDone: Float64Array;
const hashers: Partial<Record<Algorithm, Hasher>> = {};
// A reader serves one walk, so its filters never change.
let judge: Judge | undefined;
let total = 0;

const tick: Tick = (bytes) => {
  total += bytes;
  bytesDone[0] = total;
  control.checkpoint();
};

async function hasherFor(algorithm: Algorithm): Promise<Hasher> {
  hashers[algorithm] ??= await createHasher(algorithm);
  return hashers[algorithm];
}

async function perform({ kind, task }: Request): Promise<Tasks[keyof Tasks]['result']> {
  if (kind === 'hash') return hashFiles(task, await hasherFor(task.algorithm), tick);
  if (kind === 'compare') return compareSets(task, await hasherFor(task.algorithm), tick);
  judge ??= await createJudge(task.filters);
  const early = task.early && new EarlyReader(task.early, await hasherFor(task.early.algorithm));
  return new FolderLister(judge, early, tick).list(task.orders);
}

async function answer(request: Request): Promise<void> {
  try {
    parentPort?.postMessage(await perform(request));
  } catch (error) {
    // The pool sees the cancellation for itself. Anything else ends this thread, and with it the scan.
    if (!(error instanceof Cancelled)) throw error;
  }
}

// Answers go out in the order of the requests.
let previous: Promise<unknown> = hasherFor('xxh128');
parentPort?.on('message', (message: ReaderData | Request) => {
  if ('kind' in message) {
    previous = previous.then(() => answer(message));
  } else {
    control = new JobControl(message.control);
    bytesDone = message.bytesDone;
  }
});
