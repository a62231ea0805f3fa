import { depthOf, isWithin, nameOf } from '../paths.ts';
import type { FoundFile } from '../scan/results.ts';
import { copyNameFlags } from './copy-names.ts';

export const KEEP_RULES = ['original-name', 'oldest', 'newest', 'shallowest', 'first-folder'] as const;
export type KeepRule = (typeof KEEP_RULES)[number];
export const DEFAULT_KEEP_RULES: KeepRule[] = ['original-name', 'oldest', 'shallowest'];

/** Folders are real paths, like those of a scan's files. */
export interface KeepPolicy {
  rules: KeepRule[];
  /** Every copy inside stays. */
  protect: string[];
  /** The copy inside is the one kept, before any rule. Earlier folders win. */
  prefer: string[];
  /** A copy inside is kept only when there is no other. */
  avoid: string[];
}

export const KEEP_REASON_LABELS = {
  protected: 'protected folder',
  preferred: 'preferred folder',
  avoided: 'other folder is being cleared',
  'whole-folder': 'in a kept folder',
  linked: 'a link points here',
  'original-name': 'original name',
  oldest: 'oldest',
  newest: 'newest',
  shallowest: 'shortest path',
  'first-folder': 'first folder',
  'path-order': 'first by name',
} as const;
export type KeepReason = keyof typeof KEEP_REASON_LABELS;

/** What the choice needs to know beyond the policy. */
export interface KeepContext {
  /** The members are folders, so one that holds a protected folder is protected too. */
  areFolders?: boolean;
  /** Whether a path lies in a folder that is kept whole. */
  inKeptFolder?: (path: string) => boolean;
}

export function isProtected(path: string, protect: readonly string[], isFolder = false): boolean {
  return protect.some((folder) => isWithin(path, folder) || (isFolder && isWithin(folder, path)));
}

/** Lower is better. Null when the criterion has nothing to say. */
function scores(
  by: KeepReason,
  files: readonly FoundFile[],
  policy: KeepPolicy,
  context: KeepContext,
): number[] | null {
  const { protect, prefer, avoid } = policy;
  const { inKeptFolder, areFolders } = context;
  switch (by) {
    case 'protected':
      return protect.length
        ? files.map(({ path }) => (isProtected(path, protect, areFolders) ? 0 : 1))
        : null;
    case 'preferred':
      // Unsigned, "not found" is the largest rank.
      return prefer.length
        ? files.map(({ path }) => prefer.findIndex((folder) => isWithin(path, folder)) >>> 0)
        : null;
    case 'avoided':
      return avoid.length
        ? files.map(({ path }) => (avoid.some((folder) => isWithin(path, folder)) ? 1 : 0))
        : null;
    case 'whole-folder':
      return inKeptFolder ? files.map(({ path }) => (inKeptFolder(path) ? 0 : 1)) : null;
    case 'linked':
      return files.some((file) => file.linkedFrom) ? files.map((file) => (file.linkedFrom ? 0 : 1)) : null;
    case 'original-name':
      return copyNameFlags(files.map(({ path }) => nameOf(path))).map(Number);
    case 'oldest':
      return files.map((file) => file.mtimeMs);
    case 'newest':
      return files.map((file) => -file.mtimeMs);
    case 'shallowest':
      return files.map(({ path }) => depthOf(path));
    case 'first-folder':
      return files.map((file) => file.root);
    case 'path-order':
      return files.map((_, index) => index);
  }
}

const BEFORE_RULES: KeepReason[] = ['protected', 'preferred', 'avoided', 'whole-folder', 'linked'];

/** The copy to keep among files in path order, with each criterion that narrowed the choice. */
export function chooseKeeper<File extends FoundFile>(
  files: readonly File[],
  policy: KeepPolicy,
  context: KeepContext = {},
): { keeper: File; reasons: KeepReason[] } {
  const reasons: KeepReason[] = [];
  let best = files;
  for (const criterion of [...BEFORE_RULES, ...policy.rules, 'path-order' as const]) {
    if (best.length === 1) break;
    const scored = scores(criterion, best, policy, context);
    if (!scored) continue;
    const lowest = scored.reduce((a, b) => Math.min(a, b));
    const winners = best.filter((_, index) => scored[index] === lowest);
    if (winners.length < best.length) reasons.push(criterion);
    best = winners;
  }
  const [keeper] = best;
  if (!keeper) throw new Error('A group has no files.');
  return { keeper, reasons };
}
