import type { Filters } from '#shared/scan/options.ts';
import type { Skipped } from '#shared/scan/results.ts';
import { disk, type Stats } from '../../files/disk.ts';
import type { DigestTable } from '../pool/readings.ts';
import type { EarlyReading } from './early-reader.ts';

export interface FolderOrder {
  folder: number;
  path: string;
  rootLength: number;
  /** Only these entries: a part of the folder's names, and where in them it starts. */
  slice?: { names: string; start: number };
}

export interface ListTask {
  filters: Filters;
  orders: FolderOrder[];
  early?: EarlyReading;
}

export interface FoundFolder {
  path: string;
  parent: number;
  deviceNumber: number;
  mtimeMs: number;
  /** Equal for one folder seen by two paths. Empty where the file system has no inode numbers. */
  identity: string;
}

export interface FoundLink {
  path: string;
  /** Of what it points at. */
  inode: number;
}

/** A reader's answer to a `ListTask`. */
export interface Listing {
  rows: Uint32Array<ArrayBuffer>;
  /** For each order that was reached, all of its folder's entries, joined by slashes. Empty for a slice. */
  names: string[];
  subfolders: FoundFolder[];
  links: FoundLink[];
  skipped: Skipped[];
  /** Folders in which something was left out. */
  incomplete: number[];
  slices: FolderOrder[];
  early?: DigestTable;
}

type FolderFacts = Pick<Stats, 'dev' | 'ino' | 'mtimeMs' | 'ctimeMs' | 'birthtimeMs'>;

export function foundFolder(path: string, parent: number, facts: FolderFacts): FoundFolder {
  const inode = Number.isSafeInteger(facts.ino) ? facts.ino : disk.lstatExact(path).ino;
  // The birth time tells apart folders on a file system that repeats inode numbers. Without one, so does the ctime.
  const identity = inode ? `${facts.dev}:${inode}:${facts.birthtimeMs || facts.ctimeMs}` : '';
  return { path, parent, deviceNumber: facts.dev, mtimeMs: facts.mtimeMs, identity };
}
