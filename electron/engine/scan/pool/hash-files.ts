import { disk } from '../../files/disk.ts';
import type { Hasher } from '../../hashing/hasher.ts';
import { BLOCK_BYTES, readBlocks } from '../../hashing/read-blocks.ts';
import {
  assertUnchanged,
  emptyReadings,
  type FileBatch,
  FileChanged,
  KNOWN,
  type Readings,
  recordFailure,
} from './readings.ts';
import type { Tick } from './tasks.ts';

/** Files above `wholeUpTo` have only `sampleBytes` read from each end. */
export interface Sampling {
  sampleBytes: number;
  wholeUpTo: number;
}

export const WHOLE_FILES: Sampling = { sampleBytes: 0, wholeUpTo: Infinity };

export interface HashTask extends FileBatch, Sampling {}

const smallFile = new ArrayBuffer(BLOCK_BYTES);
const smallFileBytes = new Uint8Array(smallFile);

function hashRange(fd: number, start: number, length: number, hasher: Hasher, tick: Tick): void {
  const count = readBlocks(fd, start, length, (bytes) => {
    hasher.update(bytes);
    tick(bytes.length);
  });
  if (count !== length) throw new FileChanged();
}

/** The digest of a file that should have this size and mtime. Throws if it cannot be read, or has changed. */
export function hashFile(
  path: string,
  size: number,
  mtimeMs: number,
  sampling: Sampling,
  hasher: Hasher,
  tick: Tick,
): Uint8Array {
  const fd = disk.openToRead(path);
  try {
    if (size > sampling.wholeUpTo) {
      hashRange(fd, 0, sampling.sampleBytes, hasher, tick);
      hashRange(fd, size - sampling.sampleBytes, sampling.sampleBytes, hasher, tick);
    } else if (size < BLOCK_BYTES && disk.read(fd, smallFileBytes, 0, size + 1, 0) === size) {
      // Asking for one byte more has shown, in a single call, that the file has neither grown nor shrunk.
      hasher.update(new Uint8Array(smallFile, 0, size));
      tick(size);
    } else {
      hashRange(fd, 0, size, hasher, tick);
      assertUnchanged(fd, size, mtimeMs);
    }
    return hasher.digest();
  } catch (error) {
    hasher.reset();
    throw error;
  } finally {
    disk.close(fd);
  }
}

/** A file that fails is recorded, and the rest go on. */
export function hashFiles(task: HashTask, hasher: Hasher, tick: Tick): Readings {
  const readings = emptyReadings(task);
  const paths = task.paths.split('\0');
  for (let index = 0; index < paths.length; index++) {
    const path = paths[index] ?? '';
    const size = task.sizes[index] ?? 0;
    try {
      const digest = hashFile(path, size, task.mtimes[index] ?? 0, task, hasher, tick);
      readings.digests.set(digest, index * digest.length);
      readings.known[index] = size > task.wholeUpTo ? KNOWN.sample : KNOWN.whole;
    } catch (error) {
      recordFailure(readings, index, path, error);
    }
  }
  return readings;
}
