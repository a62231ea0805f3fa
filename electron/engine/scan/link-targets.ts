import { comparePaths, folderOf, isWithin } from '#shared/paths.ts';
import { disk } from '../files/disk.ts';
import type { FoundLink } from './walk/list-folders.ts';

function targetOf(link: string): string {
  try {
    return disk.realpath(link);
  } catch {
    return '';
  }
}

/** Which names the symbolic links of a walk lead to. Resolving one is slow, so it is done only on demand. */
export class LinkTargets {
  readonly #byInode = new Map<number, string[]>();
  #intoFolder: Map<string, string> | undefined;

  constructor(private readonly links: FoundLink[]) {
    for (const { path, inode } of links.sort((a, b) => comparePaths(a.path, b.path))) {
      const paths = this.#byInode.get(inode);
      if (paths) paths.push(path);
      else this.#byInode.set(inode, [path]);
    }
  }

  linkToFile(path: string, inode: number): string | undefined {
    return this.#byInode.get(inode)?.find((link) => targetOf(link) === path);
  }

  /** A link from outside to the folder, or to anything in it. */
  linkIntoFolder(path: string): string | undefined {
    if (!this.#intoFolder) {
      this.#intoFolder = new Map();
      for (const link of this.links) {
        for (
          let at = targetOf(link.path);
          at && !isWithin(link.path, at) && !this.#intoFolder.has(at);
          at = folderOf(at)
        ) {
          this.#intoFolder.set(at, link.path);
        }
      }
    }
    return this.#intoFolder.get(path);
  }
}
