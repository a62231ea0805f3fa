import { countOf, formatSize } from '../quantities.ts';
import type { RunResult } from './outcome.ts';

export type RunAction = RunResult['action'];
type Tense = 'do' | 'doing' | 'done';

const MOVE = { do: 'Move', doing: 'Moving', done: 'Moved' };
const REPLACE = { do: 'Replace', doing: 'Replacing', done: 'Replaced' };

/** Each action's verb, and what follows the things acted on. */
const WORDS: Record<RunAction, [verb: Record<Tense, string>, tail: string]> = {
  trash: [MOVE, ' to Trash'],
  delete: [{ do: 'Delete', doing: 'Deleting', done: 'Deleted' }, ' permanently'],
  move: [MOVE, ' to the holding folder'],
  hardlink: [REPLACE, ' with hard links'],
  clone: [REPLACE, ' with clones'],
  symlink: [REPLACE, ' with symbolic links'],
  copy: [{ do: 'Copy', doing: 'Copying', done: 'Copied' }, ''],
  undo: [{ do: 'Restore', doing: 'Restoring', done: 'Restored' }, ''],
};

/** "Move 3 files to Trash", or as `would`, "move 3 files to Trash" for the middle of a sentence. */
export function actionPhrase(action: RunAction, tense: Tense | 'would', things: string): string {
  const [verb, tail] = WORDS[action];
  return `${tense === 'would' ? verb.do.toLowerCase() : verb[tense]} ${things}${tail}`;
}

/** "3 files (12 MB)", or "2 folders and 1 file (4 GB)". */
export function describeAmount(
  { folders = 0, files, bytes }: { folders?: number; files: number; bytes: number },
  noun = 'file',
): string {
  const counts = [
    folders > 0 && countOf(folders, 'folder'),
    (files > 0 || folders === 0) && countOf(files, noun),
  ];
  return `${counts.filter(Boolean).join(' and ')} (${formatSize(bytes)})`;
}
