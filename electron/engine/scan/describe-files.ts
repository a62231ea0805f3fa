import { comparePaths } from '#shared/paths.ts';
import type { FoundFile } from '#shared/scan/results.ts';
import type { LinkTargets } from './link-targets.ts';
import type { Rivals } from './match/rivals.ts';
import type { FileTable } from './walk/file-table.ts';

function describeName(id: number, copy: number, files: FileTable, targets: LinkTargets): FoundFile {
  const path = files.path(id);
  const file: FoundFile = {
    path,
    mtimeMs: files.mtimeMs(id),
    root: files.folderOf(id).root,
    copy,
    links: files.links(id),
  };
  const linkedFrom = targets.linkToFile(path, files.inode(id));
  return linkedFrom ? { ...file, linkedFrom } : file;
}

/** Every name of some physical files, in path order. Copies are numbered in that order: ids differ from run to run. */
export function describeFiles(
  ids: number[],
  files: FileTable,
  rivals: Rivals,
  targets: LinkTargets,
): FoundFile[] {
  if (rivals.namesOf.size > 0 && ids.some((id) => rivals.namesOf.has(id))) {
    const names = ids
      .flatMap((id) => (rivals.namesOf.get(id) ?? [id]).map((name) => describeName(name, id, files, targets)))
      .sort((a, b) => comparePaths(a.path, b.path));
    const numbers = new Map<number, number>();
    for (const name of names) {
      const number = numbers.get(name.copy) ?? numbers.size;
      numbers.set(name.copy, number);
      name.copy = number;
    }
    return names;
  }

  const found: FoundFile[] = new Array(ids.length);
  for (let at = 0; at < ids.length; at++) found[at] = describeName(ids[at] ?? 0, 0, files, targets);
  // Most groups are pairs, and sorting one costs more than all the rest.
  if (found.length > 2) found.sort((a, b) => comparePaths(a.path, b.path));
  else if ((found[0]?.path ?? '') > (found[1]?.path ?? '')) found.reverse();
  found.forEach((file, copy) => {
    file.copy = copy;
  });
  return found;
}
