import type { RunResult } from '#shared/clean/outcome.ts';
import { countOf, formatSize } from '#shared/quantities.ts';

/** Each takes what is acted on, as in "3 files (12 MB)". */
export const PHRASES: Record<
  RunResult['action'],
  { todo(what: string): string; done(what: string): string }
> = {
  trash: { todo: (what) => `move ${what} to the trash`, done: (what) => `Moved ${what} to the trash` },
  delete: { todo: (what) => `delete ${what} for good`, done: (what) => `Deleted ${what}` },
  move: {
    todo: (what) => `move ${what} to the holding folder`,
    done: (what) => `Moved ${what} to the holding folder`,
  },
  hardlink: {
    todo: (what) => `replace ${what} with hard links`,
    done: (what) => `Replaced ${what} with hard links`,
  },
  clone: { todo: (what) => `replace ${what} with clones`, done: (what) => `Replaced ${what} with clones` },
  symlink: {
    todo: (what) => `replace ${what} with symbolic links`,
    done: (what) => `Replaced ${what} with symbolic links`,
  },
  copy: { todo: (what) => `copy ${what}`, done: (what) => `Copied ${what}` },
  undo: { todo: (what) => `undo ${what}`, done: (what) => `Undid the change to ${what}` },
};

export const TRASH_NOTE = 'Trashed files free space only when the trash is emptied.';

/** "3 files (12 MB)", or "2 folders and 1 file (4 GB)". */
export function describeItems(items: readonly { size: number; kind?: 'file' | 'folder' }[]): string {
  const folders = items.filter(({ kind }) => kind === 'folder').length;
  const files = items.length - folders;
  const counts = [
    folders > 0 && countOf(folders, 'folder'),
    (files > 0 || folders === 0) && countOf(files, 'file'),
  ];
  return `${counts.filter(Boolean).join(' and ')} (${formatSize(items.reduce((sum, { size }) => sum + size, 0))})`;
}
