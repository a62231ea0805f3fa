import { childOf } from '#shared/paths.ts';
import type { Filters } from '#shared/scan/options.ts';
import type { Skipped } from '#shared/scan/results.ts';
import { disk, type Stats } from '../../files/disk.ts';
import { skippedFor } from '../pool/readings.ts';
import type { Tick } from '../pool/tasks.ts';
import type { EarlyDigests, EarlyReader, EarlyReading } from './early-reader.ts';
import { FileRows } from './file-rows.ts';
import type { Judge } from './left-out.ts';

// A larger folder is handed back in slices, for all readers to share.
const SLICE_NAMES = 2048;

export interface FolderOrder {
  folder: number;
  path: string;
  rootLength: number;
  /** Only these entries, joined by slashes. Empty for all. */
  names: string;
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

export interface Listing {
  rows: Uint32Array;
  names: string;
  subfolders: FoundFolder[];
  links: FoundLink[];
  skipped: Skipped[];
  /** Folders in which something was left out. */
  incomplete: number[];
  slices: FolderOrder[];
  early?: EarlyDigests;
}

export function foundFolder(path: string, parent: number, stats: Stats): FoundFolder {
  const inode = Number.isSafeInteger(stats.ino) ? stats.ino : disk.lstatExact(path).ino;
  // The birth time tells apart folders on a file system that repeats inode numbers. Without one, so does the ctime.
  const identity = inode ? `${stats.dev}:${inode}:${stats.birthtimeMs || stats.ctimeMs}` : '';
  return { path, parent, deviceNumber: stats.dev, mtimeMs: stats.mtimeMs, identity };
}

function foundLink(path: string): FoundLink[] {
  try {
    return [{ path, inode: disk.stat(path).ino }];
  } catch {
    // A link that leads nowhere cannot be broken by cleaning.
    return [];
  }
}

/** Lists folders and looks at their entries. */
export class FolderLister {
  readonly #rows = new FileRows(256);
  readonly #found: Omit<Listing, 'rows' | 'early'> = {
    names: '',
    subfolders: [],
    links: [],
    skipped: [],
    incomplete: [],
    slices: [],
  };

  constructor(
    private readonly judge: Judge,
    private readonly early: EarlyReader | undefined,
    private readonly tick: Tick,
  ) {}

  list(orders: FolderOrder[]): Listing {
    const { skipped, incomplete } = this.#found;
    for (const order of orders) {
      const skippedBefore = skipped.length;
      const prefix = childOf(order.path, '');
      for (const name of this.#entriesOf(order)) this.#look(prefix + name, name, order);
      if (skipped.length > skippedBefore) incomplete.push(order.folder);
    }
    return { ...this.#found, rows: this.#rows.pack(), early: this.early?.pack() };
  }

  #entriesOf(order: FolderOrder): string[] {
    try {
      const entries = order.names ? order.names.split('/') : disk.list(order.path);
      for (let start = SLICE_NAMES; start < entries.length; start += SLICE_NAMES) {
        this.#found.slices.push({ ...order, names: entries.slice(start, start + SLICE_NAMES).join('/') });
      }
      return entries.slice(0, SLICE_NAMES);
    } catch (error) {
      this.#found.skipped.push(skippedFor(order.path, error));
      return [];
    }
  }

  #look(path: string, name: string, { folder, rootLength }: FolderOrder): void {
    const found = this.#found;
    let size = 0;
    try {
      const stats = disk.lstat(path);
      const why = this.judge(path, name, rootLength, stats);
      if (why) {
        found.skipped.push({ path, kind: why.kind, reason: why.reason });
        if (why.kind === 'link') found.links.push(...foundLink(path));
      } else if (stats.isFile()) {
        this.#rows.add(path, stats, folder, found.names.length);
        this.early?.offer(this.#rows.count - 1, path, stats);
        found.names += `${name}/`;
        size = stats.size;
      } else {
        found.subfolders.push(foundFolder(path, folder, stats));
      }
    } catch (error) {
      found.skipped.push(skippedFor(path, error));
    }
    this.tick(size);
  }
}
