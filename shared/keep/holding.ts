import { isWithin } from '../paths.ts';

/**
 * Whether emptying a holding folder would take this path, or a part of this folder. `chosen` are the folders
 * that the user named for keeping: one that is, or lies in, a holding folder is taken at its word.
 */
export function isHeld(
  path: string,
  holding: readonly string[],
  chosen: readonly string[],
  isFolder = false,
): boolean {
  return holding.some(
    (folder) =>
      (isWithin(path, folder) || (isFolder && isWithin(folder, path))) &&
      !chosen.some((kept) => isWithin(kept, folder) && isWithin(path, kept)),
  );
}
