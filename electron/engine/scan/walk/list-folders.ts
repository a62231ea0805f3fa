import { describeError, errorCode } from '#shared/errors.ts';
import { childOf } from '#shared/paths.ts';
import type { Filters } from '#shared/scan/options.ts';
import type { Skipped } from '#shared/scan/results.ts';
import { disk, type Stats } from '../../files/disk.ts';
import type { Tick } from '../pool/tasks.ts';
import { FileRows } from './file-rows.ts';
import { createJudge, type Judge } from './left-out.ts';

// A larger folder is handed back in slices, for all readers to share.
const SLICE_NAMES = 2048;

export interface FolderOrder {
  folder: number;
  path: string;
  rootLength: number;
  /** Only these entries, joined by slashes. */
  names?: string;
}

export interface ListTask {
  filters: Filters;
  orders: FolderOrder[];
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

// A reader serves one walk, so its filters never change.
let judge: Judge | undefined;

/** Lists each folder and looks at its entries, without opening any file. */
export async function listFolders({ filters, orders }: ListTask, tick: Tick): Promise<Listing> {
  judge ??= await createJudge(filters);
  const rows = new FileRows(256);
  const names: string[] = [];
  const listing: Omit<Listing, 'rows' | 'names'> = {
    subfolders: [],
    links: [],
    skipped: [],
    incomplete: [],
    slices: [],
  };
  const fail = (path: string, error: unknown): void => {
    listing.skipped.push({
      path,
      kind: errorCode(error) === 'ENOENT' ? 'changed' : 'unreadable',
      reason: describeError(error),
    });
  };

  const entriesOf = (order: FolderOrder): string[] => {
    try {
      const entries = order.names?.split('/') ?? disk.list(order.path);
      for (let start = SLICE_NAMES; start < entries.length; start += SLICE_NAMES) {
        listing.slices.push({ ...order, names: entries.slice(start, start + SLICE_NAMES).join('/') });
      }
      return entries.slice(0, SLICE_NAMES);
    } catch (error) {
      fail(order.path, error);
      return [];
    }
  };

  let nameStart = 0;
  for (const order of orders) {
    const skippedBefore = listing.skipped.length;
    const prefix = childOf(order.path, '');
    for (const name of entriesOf(order)) {
      const path = prefix + name;
      let size = 0;
      try {
        const stats = disk.lstat(path);
        const why = judge(path, name, order.rootLength, stats);
        if (why) {
          listing.skipped.push({ path, ...why });
          if (stats.isSymbolicLink()) listing.links.push(...foundLink(path));
        } else if (stats.isFile()) {
          rows.add(path, stats, order.folder, nameStart);
          names.push(name);
          nameStart += name.length + 1;
          size = stats.size;
        } else {
          listing.subfolders.push(foundFolder(path, order.folder, stats));
        }
      } catch (error) {
        fail(path, error);
      }
      tick(size);
    }
    if (listing.skipped.length > skippedBefore) listing.incomplete.push(order.folder);
  }
  return { ...listing, rows: rows.pack(), names: `${names.join('/')}/` };
}
