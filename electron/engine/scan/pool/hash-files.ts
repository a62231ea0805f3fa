import { type Algorithm, DIGEST_BYTES } from '#shared/algorithms.ts';
import { describeError, errorCode } from '#shared/errors.ts';
import type { Skipped } from '#shared/scan/results.ts';
import { disk } from '../../files/disk.ts';
import type { Hasher } from '../../hashing/hasher.ts';
import { BLOCK_BYTES, readBlocks } from '../../hashing/read-blocks.ts';
import { Cancelled } from '../../jobs/control.ts';
import type { Tick } from './tasks.ts';

export interface FileBatch {
  algorithm: Algorithm;
  /** Joined by NUL: one string crosses threads much faster than many. */
  paths: string;
  /** As the walk saw them. */
  sizes: Float64Array;
  mtimes: Float64Array;
}

export interface HashTask extends FileBatch {
  /** Files above `wholeUpTo` have only this many bytes read from each end. */
  sampleBytes: number;
  wholeUpTo: number;
}

/** What is known of a file's content. */
export const KNOWN = { nothing: 0, sample: 1, whole: 2, unlikeItsSet: 3, failed: 4 } as const;

export interface Readings {
  known: Uint8Array;
  digests: Uint8Array;
  failures: Skipped[];
}

export class FileChanged extends Error {}

export function emptyReadings({ algorithm, sizes }: FileBatch): Readings {
  return {
    known: new Uint8Array(sizes.length),
    digests: new Uint8Array(sizes.length * DIGEST_BYTES[algorithm]),
    failures: [],
  };
}

export function recordFailure(readings: Readings, index: number, path: string, error: unknown): void {
  if (error instanceof Cancelled) throw error;
  readings.known[index] = KNOWN.failed;
  if (error instanceof FileChanged) {
    readings.failures.push({ path, kind: 'changed', reason: 'it changed during the scan' });
  } else {
    readings.failures.push({
      path,
      kind: errorCode(error) === 'ENOENT' ? 'changed' : 'unreadable',
      reason: describeError(error),
    });
  }
}

/** A long read can straddle a write, and its digest would then be of no version of the file. */
export function assertUnchanged(fd: number, { sizes, mtimes }: FileBatch, index: number): void {
  const { size, mtimeMs } = disk.fstat(fd);
  if (size !== sizes[index] || mtimeMs !== mtimes[index]) throw new FileChanged();
}

const smallFile = new Uint8Array(BLOCK_BYTES);

/** Hashes each file whole, or its two ends. A file that fails is recorded, and the rest go on. */
export function hashFiles(task: HashTask, hasher: Hasher, tick: Tick): Readings {
  const readings = emptyReadings(task);
  const onBlock = (bytes: Uint8Array): void => {
    hasher.update(bytes);
    tick(bytes.length);
  };
  const hashRange = (fd: number, start: number, length: number): void => {
    if (readBlocks(fd, start, length, onBlock) !== length) throw new FileChanged();
  };

  const hashOpenFile = (fd: number, index: number): number => {
    const size = task.sizes[index] ?? 0;
    if (size > task.wholeUpTo) {
      hashRange(fd, 0, task.sampleBytes);
      hashRange(fd, size - task.sampleBytes, task.sampleBytes);
      return KNOWN.sample;
    }
    // Asking for one byte more shows in a single call that a small file has neither grown nor shrunk.
    if (size < BLOCK_BYTES && disk.read(fd, smallFile, 0, size + 1, 0) === size) {
      onBlock(smallFile.subarray(0, size));
    } else {
      hashRange(fd, 0, size);
      assertUnchanged(fd, task, index);
    }
    return KNOWN.whole;
  };

  task.paths.split('\0').forEach((path, index) => {
    try {
      const fd = disk.openToRead(path);
      try {
        readings.known[index] = hashOpenFile(fd, index);
      } finally {
        disk.close(fd);
      }
      const digest = hasher.digest();
      readings.digests.set(digest, index * digest.length);
    } catch (error) {
      hasher.reset();
      recordFailure(readings, index, path, error);
    }
  });
  return readings;
}
