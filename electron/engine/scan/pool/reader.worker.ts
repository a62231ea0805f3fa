import { parentPort, workerData } from 'node:worker_threads';
import type { Algorithm } from '#shared/algorithms.ts';
import { createHasher, type Hasher } from '../../hashing/hasher.ts';
import { Cancelled, JobControl } from '../../jobs/control.ts';
import { listFolders } from '../walk/list-folders.ts';
import { compareSets } from './compare-sets.ts';
import { hashFiles } from './hash-files.ts';
import type { ReaderData, Request, Tasks, Tick } from './tasks.ts';

const { control: memory, bytesDone } = workerData as ReaderData;
const control = new JobControl(memory);
const hashers: Partial<Record<Algorithm, Hasher>> = {};
let total = 0;

const tick: Tick = (bytes) => {
  total += bytes;
  bytesDone[0] = total;
  control.checkpoint();
};

async function perform({ kind, task }: Request): Promise<Tasks[keyof Tasks]['result']> {
  if (kind === 'list') return listFolders(task, tick);
  const hasher = hashers[task.algorithm] ?? (await createHasher(task.algorithm));
  hashers[task.algorithm] = hasher;
  return kind === 'hash' ? hashFiles(task, hasher, tick) : compareSets(task, hasher, tick);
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
let previous = Promise.resolve();
parentPort?.on('message', (request: Request) => {
  previous = previous.then(() => answer(request));
});
