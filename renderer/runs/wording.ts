import type { RunResult } from '#shared/clean/outcome.ts';
import type { RunReport } from '#shared/ipc/runs.ts';
import { countOf, formatSize } from '#shared/quantities.ts';

type Action = RunResult['action'];

/** Each action as it goes on, when it is done, in a dry run, and what follows the things acted on. */
const VERBS: Record<Action, [doing: string, did: string, would: string, tail: string]> = {
  trash: ['Moving', 'Moved', 'move', ' to Trash'],
  delete: ['Deleting', 'Deleted', 'delete', ' permanently'],
  move: ['Moving', 'Moved', 'move', ' to the holding folder'],
  hardlink: ['Replacing', 'Replaced', 'replace', ' with hard links'],
  clone: ['Replacing', 'Replaced', 'replace', ' with clones'],
  symlink: ['Replacing', 'Replaced', 'replace', ' with symbolic links'],
  copy: ['Copying', 'Copied', 'copy', ''],
  undo: ['Undoing', 'Restored', 'restore', ''],
};

export function runningTitle(action: Action, dryRun: boolean): string {
  const [doing, , , tail] = VERBS[action];
  if (dryRun) return 'Dry run';
  return action === 'undo' ? doing : `${doing} files${tail}`;
}

/** "Moved 3 files to Trash". */
export function deedOf(action: Action, things: string): string {
  const [, did, , tail] = VERBS[action];
  return `${did} ${things}${tail}`;
}

export function reportTitle({ action, dryRun, doneCount, doneFolders, doneBytes }: RunReport): string {
  const [, , would, tail] = VERBS[action];
  if (doneCount === 0) return dryRun ? 'Dry run: nothing would change' : 'Nothing was changed';
  const counts = [
    doneFolders > 0 && countOf(doneFolders, 'folder'),
    doneCount > doneFolders && countOf(doneCount - doneFolders, action === 'undo' ? 'item' : 'file'),
  ];
  const things = `${counts.filter(Boolean).join(' and ')} (${formatSize(doneBytes)})`;
  return dryRun ? `Dry run: would ${would} ${things}${tail}` : deedOf(action, things);
}

/** When the space comes back, if there is any to speak of. */
export function spaceNote(action: Action, freedBytes: number, dryRun = false): string | null {
  if (freedBytes === 0) return null;
  const size = formatSize(freedBytes);
  if (action === 'trash') return `${size} ${dryRun ? 'would' : 'will'} be free once the trash is emptied.`;
  return dryRun ? `It would free ${size}.` : `Freed ${size}.`;
}
