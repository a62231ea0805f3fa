import path from 'node:path';
import { errorCode } from '#shared/errors.ts';
import { childOf, folderOf, isWithin } from '#shared/paths.ts';
import { disk, usingFile } from '../../files/disk.ts';
import { pathToBytes } from '../../files/path-bytes.ts';
import { statsIfThere } from '../content/stats.ts';
import { attempt, isMissing, Refusal } from '../refusal.ts';
import { retryWhileBusy } from './busy.ts';

export const NAME_BYTES = 255;
const LONGEST_EXTENSION = 16;

export function rename(from: string, to: string): void {
  retryWhileBusy(() => disk.rename(from, to));
}

export function removeIfThere(file: string): void {
  try {
    retryWhileBusy(() => disk.unlink(file));
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

/** Not every system can, and there the folder is as durable as it gets. */
export function syncFolder(folder: string): void {
  attempt(() => usingFile(disk.open(folder, 'r'), disk.fsync));
}

export function taken(): Refusal {
  return new Refusal('something else is at that path now, and was left untouched');
}

/** A rename that never overwrites. */
export function renameToFree(from: string, to: string): void {
  try {
    disk.link(from, to);
  } catch (error) {
    // Folders and some volumes take no links. There a look must do.
    if (errorCode(error) === 'EEXIST' || disk.exists(to)) throw taken();
    rename(from, to);
    return;
  }
  try {
    removeIfThere(from);
  } catch (error) {
    attempt(() => disk.unlink(to));
    throw error;
  }
}

/** Puts `mark` before the extension, and shortens the stem until the name fits. */
export function markedName(name: string, mark: string, maxBytes: number = NAME_BYTES): string {
  if (mark === '' && name.length * 3 <= maxBytes) return name;
  const extension = path.extname(name).length <= LONGEST_EXTENSION ? path.extname(name) : '';
  const stem = [...name.slice(0, name.length - extension.length)];
  while (pathToBytes(stem.join('') + mark + extension).length > maxBytes) stem.pop();
  return stem.join('') + mark + extension;
}

/** The outermost folder on the way to `folder` that does not exist yet. */
export function firstMissingFolder(folder: string): string | undefined {
  let missing: string | undefined;
  for (let at = folder; at !== missing && !statsIfThere(at); at = folderOf(at)) missing = at;
  return missing;
}

/** The folder itself if it exists, else the one in which its first missing parent would be made. */
export function nearestExisting(folder: string): string {
  const missing = firstMissingFolder(folder);
  return missing === undefined ? folder : folderOf(missing);
}

/** The real path that something has, or would have once it is made. */
export function realPathToBe(item: string): string {
  try {
    return disk.realpath(item);
  } catch (error) {
    const missing = isMissing(error) ? firstMissingFolder(item) : undefined;
    if (missing === undefined) throw error;
    return childOf(disk.realpath(folderOf(missing)), path.relative(folderOf(missing), item));
  }
}

/** Removes `folder` and its parents up to `outermost`, as far as they are empty. */
export function removeEmptyFolders(folder: string, outermost: string | undefined): void {
  if (outermost === undefined) return;
  for (let at = folder; isWithin(at, outermost) && at !== folderOf(at); at = folderOf(at)) {
    attempt(() => disk.removeFolder(at));
  }
}
