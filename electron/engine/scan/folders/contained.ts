import { comparePaths } from '#shared/paths.ts';
import type { FileTable } from '../walk/file-table.ts';
import { type FolderNode, isBelowOrAt } from './folder-tree.ts';

// A file with thousands of copies would otherwise make the search quadratic.
const MOST_LEADS = 16;

function firstAtLeast(sorted: number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] ?? Infinity;
}

/** The topmost folders whose every content is also somewhere in one other folder, under any name. */
export function findContained(
  tree: FolderNode[],
  files: FileTable,
  contentOf: Uint32Array,
  identical: ReadonlySet<FolderNode>,
): { inner: FolderNode; outer: FolderNode }[] {
  const placeOfFolder = new Map(tree.map((node) => [node.folder, node.start]));
  const placesOfContent: number[][] = [];
  contentOf.forEach((content, id) => {
    if (content === 0) return;
    placesOfContent[content] ??= [];
    placesOfContent[content].push(placeOfFolder.get(files.folderOf(id)) ?? 0);
  });
  for (const places of placesOfContent) places?.sort((a, b) => a - b);

  const holderOf = (inner: FolderNode): FolderNode | undefined => {
    const needed = tree
      .slice(inner.start, inner.end)
      .flatMap((node) => node.fileIds.map((id) => placesOfContent[contentOf[id] ?? 0]))
      .filter((places) => places !== undefined);
    const rarest = needed.reduce((best, places) => (places.length < best.length ? places : best));
    const holders: FolderNode[] = [];
    for (const place of rarest.slice(0, MOST_LEADS)) {
      for (
        let node = tree[place];
        node && !isBelowOrAt(inner, node) && !isBelowOrAt(node, inner);
        node = node.parent
      ) {
        const { start, end } = node;
        if (!needed.every((places) => firstAtLeast(places, start) < end)) continue;
        holders.push(node);
        break;
      }
    }
    return holders.sort((a, b) => a.size - b.size || comparePaths(a.folder.path, b.folder.path))[0];
  };

  const pairs: { inner: FolderNode; outer: FolderNode }[] = [];
  for (let inner = tree[0]; inner; ) {
    const isSaid: boolean = identical.has(inner);
    const outer: FolderNode | undefined =
      !isSaid && inner.allCopied && inner.size > 0 ? holderOf(inner) : undefined;
    if (outer) pairs.push({ inner, outer });
    inner = tree[isSaid || outer ? inner.end : inner.start + 1];
  }
  return pairs;
}
