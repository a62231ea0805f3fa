import path from 'node:path';
import { errorCode } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { disk } from '../../files/disk.ts';
import { dataPath } from '../../storage/data-folder.ts';

const MOST_FILES = 64;
export const CACHE_EXTENSION = '.hashes';

export interface CacheFile {
  path: string;
  size: number;
  usedAt: number;
}

/** Another process may clear or trim the cache at any moment. */
function unlessGone<Result>(action: () => Result[]): Result[] {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** Most recently used first. */
export function cacheFiles(): CacheFile[] {
  const folder = dataPath('cache');
  return unlessGone(() => disk.list(folder))
    .filter((name) => name.endsWith(CACHE_EXTENSION))
    .flatMap((name) =>
      unlessGone(() => {
        const { size, mtimeMs } = disk.lstat(path.join(folder, name));
        return [{ path: path.join(folder, name), size, usedAt: mtimeMs }];
      }),
    )
    .sort((a, b) => b.usedAt - a.usedAt);
}

export function cacheBytes(): number {
  return cacheFiles().reduce((sum, file) => sum + file.size, 0);
}

/** Removes the least recently used files until the rest fit. */
export function trimCache(mostBytes: number = LIMITS.cacheBytes): void {
  let total = 0;
  for (const [rank, file] of cacheFiles().entries()) {
    total += file.size;
    if (total > mostBytes || rank >= MOST_FILES) unlessGone(() => [disk.unlink(file.path)]);
  }
}

export function clearCache(): void {
  trimCache(-1);
}
