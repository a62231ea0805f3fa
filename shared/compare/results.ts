import type { Skipped } from '../scan/results.ts';

/** In the order in which they deserve attention. */
export const STATUS_LABELS = {
  missing: 'Missing',
  changed: 'Changed',
  unreadable: 'Not checked',
  elsewhere: 'Elsewhere',
  same: 'Same',
  extra: 'Extra',
} as const;
export type CompareStatus = keyof typeof STATUS_LABELS;

export interface CompareEntry {
  /** Relative, with forward slashes. */
  path: string;
  status: CompareStatus;
  /** Where the target has this content, when that is not at `path`. */
  foundAt?: string;
  /** Absent for what is not a file, and for a manifest's extras. */
  size?: number;
  reason?: string;
}

export interface Comparison {
  source: string;
  target: string;
  targetKind: 'folder' | 'manifest';
  /** In path order. */
  entries: CompareEntry[];
  /** What the filters left out of the source, and links and pipes that the target has too. */
  leftOut: Skipped[];
  /** What concerns the target as a whole, such as a bad line of a manifest. */
  notices: string[];
}

/** Whether the target has this entry's content. An extra has none to back up. */
export function isBackedUp({ status, foundAt }: CompareEntry): boolean {
  return status === 'same' || foundAt !== undefined;
}
