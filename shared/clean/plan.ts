export const CLEAN_ACTIONS = ['trash', 'delete', 'move', 'hardlink', 'clone', 'symlink'] as const;
export type CleanAction = (typeof CLEAN_ACTIONS)[number];

/** Get rid of `path`, because `keep` has the same content. Every field is a claim that the executor checks. */
export interface CleanStep {
  kind: 'file' | 'folder';
  path: string;
  keep: string;
  size: number;
  /** From the scan, and no ground for removal: the executor compares bytes. Empty for a folder. */
  hash: string;
  /** False for a quick scan's guess, which the executor refuses. */
  confirmed: boolean;
  /** A symbolic link that points at `path`, and would break. */
  linkedFrom?: string;
}

export interface CleanPlan {
  action: CleanAction;
  /** Where `move` puts files. */
  holdingFolder?: string;
  /** The scanned folders. */
  roots: string[];
  /** Nothing inside these is changed, however they are spelled. */
  protect: string[];
  steps: CleanStep[];
}

/** Copy `source/path` to `target/path`. A file that is already there goes to the trash first. */
export interface CopyStep {
  /** Relative, with forward slashes. */
  path: string;
  size: number;
  replaces: boolean;
}

export interface CopyPlan {
  action: 'copy';
  source: string;
  target: string;
  protect: string[];
  steps: CopyStep[];
}

export type Plan = CleanPlan | CopyPlan;
