import type { Algorithm } from '../algorithms.ts';

/** One name of a file. */
export interface FoundFile {
  /** Absolute, with links resolved. An undecodable byte `b` is the lone surrogate U+DC00+b. */
  path: string;
  mtimeMs: number;
  /** Index in `ScanResult.roots` of the innermost given folder that holds it. */
  root: number;
  /** Numbers the physical files of a group. Hard-linked names share a number. */
  copy: number;
  /** How many names the physical file has on its disk, scanned or not. */
  links: number;
  /** A symbolic link in the scanned folders that points at this name. */
  linkedFrom?: string;
}

/** At least two physical files with the same content. Files are in path order. */
export interface Group {
  size: number;
  /** Lower-case hex: of the whole file when confirmed, else of its two ends. */
  hash: string;
  confirmed: boolean;
  files: FoundFile[];
}

/** Folders with the same relative names and contents. `size` and `fileCount` are of one of them. */
export interface FolderGroup {
  size: number;
  fileCount: number;
  folders: FoundFile[];
}

/** Every file below `inner` has a copy somewhere below `outer`. */
export interface ContainedFolder {
  inner: string;
  outer: string;
  size: number;
  fileCount: number;
}

export const SKIP_LABELS = {
  unreadable: 'Could not be read',
  changed: 'Changed during the scan',
  placeholder: 'Cloud placeholders',
  limit: 'Past a limit',
  'default-exclude': 'Left alone by default',
  trash: 'Trash and Twinsweep’s own folders',
  'seen-twice': 'Already scanned under another path',
  special: 'Not ordinary files',
  link: 'Symbolic links',
  filtered: 'Left out by your filters',
  empty: 'Empty files',
} as const;
export type SkipKind = keyof typeof SKIP_LABELS;

export interface Skipped {
  path: string;
  kind: SkipKind;
  reason: string;
}

export interface ScanResult {
  roots: string[];
  algorithm: Algorithm;
  /** Largest saving first. */
  groups: Group[];
  /** A group comes before any group of folders inside its members. */
  folders: FolderGroup[];
  contained: ContainedFolder[];
  skipped: Skipped[];
  fileCount: number;
  byteCount: number;
  elapsedMs: number;
  /** The groups are then those confirmed so far. */
  cancelled: boolean;
}
