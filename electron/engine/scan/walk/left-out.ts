import { DEFAULT_EXCLUDES, type Filters } from '#shared/scan/options.ts';
import type { Skipped } from '#shared/scan/results.ts';
import type { Stats } from '../../files/disk.ts';
import { isPlaceholder } from '../../files/placeholder.ts';
import type { GlobTest } from './globs.ts';

export type Why = Omit<Skipped, 'path'>;

/** Says why an entry is left out of a walk, or nothing if it is taken. */
export type Judge = (path: string, name: string, rootLength: number, stats: Stats) => Why | undefined;

export const TRASH: Why = { kind: 'trash', reason: 'trash folders are never entered' };

const TRASH_FOLDER =
  /[\\/](?:\.Trash(?:es|-\d+)?|\$Recycle\.Bin|[#@]recycle|\.local\/share\/Trash)(?:[\\/]|$)|^[a-z]:\\RECYCLER(?:\\|$)/i;

export function isInTrash(path: string): boolean {
  return TRASH_FOLDER.test(path);
}

const DEFAULT_PATTERNS = DEFAULT_EXCLUDES.map(({ label, globs }) => ({
  pattern: new RegExp(`^(?:${globs.join('|').replaceAll('.', '\\.').replaceAll('*', '.*')})$`, 'is'),
  why: { kind: 'default-exclude', reason: `${label.toLowerCase()}: left alone by default` } satisfies Why,
}));

const filtered = (reason: string): Why => ({ kind: 'filtered', reason });

async function globTest(globs: string[]): Promise<GlobTest | undefined> {
  return globs.length > 0 ? (await import('./globs.ts')).compileGlobs(globs) : undefined;
}

export async function createJudge(filters: Filters): Promise<Judge> {
  const isExcluded = await globTest(filters.exclude);
  const isIncluded = await globTest(filters.include);

  return (path, name, rootLength, stats) => {
    if (isExcluded?.(path, name, rootLength)) return filtered('it matches an exclude pattern');
    if (name.startsWith('.twinsweep-'))
      return { kind: 'trash', reason: 'it is one of Twinsweep’s working files' };
    if (stats.isFile()) {
      if (isIncluded && !isIncluded(path, name, rootLength)) return filtered('it matches no include pattern');
      if (stats.size < filters.minSize) return filtered('it is below the smallest size');
      if (stats.size > (filters.maxSize ?? Infinity)) return filtered('it is above the largest size');
      return isPlaceholder(path, stats)
        ? { kind: 'placeholder', reason: 'opening it would download it from the cloud' }
        : undefined;
    }
    if (stats.isSymbolicLink()) return { kind: 'link', reason: 'symbolic links are not followed' };
    if (!stats.isDirectory()) return { kind: 'special', reason: 'it is a pipe, socket or device' };
    if (isInTrash(path)) return TRASH;
    if (!filters.recurse) return filtered('subfolders are switched off');
    return filters.defaultExcludes
      ? DEFAULT_PATTERNS.find(({ pattern }) => pattern.test(name))?.why
      : undefined;
  };
}
