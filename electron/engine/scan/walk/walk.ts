import { InputError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { comparePaths, prefixOf } from '#shared/paths.ts';
import { formatCount } from '#shared/quantities.ts';
import type { Filters } from '#shared/scan/options.ts';
import type { Skipped } from '#shared/scan/results.ts';
import { disk } from '../../files/disk.ts';
import type { Mount } from '../../files/mounts.ts';
import type { Device } from '../pool/devices.ts';
import type { ReaderPool } from '../pool/reader-pool.ts';
import type { DigestTable } from '../pool/readings.ts';
import type { EarlyReading } from './early-reader.ts';
import type { FileTable } from './file-table.ts';
import { FolderGate } from './folder-gate.ts';
import { type FolderOrder, type FoundFolder, type FoundLink, foundFolder, type Listing } from './listing.ts';

const MOST_FOLDERS_PER_TASK = 64;

export interface WalkSite {
  roots: string[];
  mounts: Map<string, Mount>;
  pool: ReaderPool;
  files: FileTable;
  skipped: Skipped[];
  links: FoundLink[];
  advance: (files: number, current: string) => void;
}

/** Lets the readers hash small files as they list them. */
export interface EarlyHashing {
  reading: EarlyReading;
  store: (firstId: number, digests: DigestTable) => void;
}

/** Fills the site's tables with what lies in its folders. Links are never followed. */
export async function walk(site: WalkSite, filters: Filters, hashing?: EarlyHashing): Promise<void> {
  const { roots, pool, files, skipped } = site;
  const gate = new FolderGate(site.mounts);
  const backlogs = new Map<Device, { orders: FolderOrder[]; tasks: number; mostPerTask: number }>();
  const givenFolders = new Map<string, number>();
  const mountPoints: FoundFolder[] = [];

  const enqueue = (order: FolderOrder): void => {
    const { device } = files.folderAt(order.folder);
    const backlog = backlogs.get(device) ?? { orders: [], tasks: 0, mostPerTask: MOST_FOLDERS_PER_TASK };
    backlogs.set(device, backlog);
    backlog.orders.push(order);
  };

  const enter = (found: FoundFolder, givenRoot?: number): void => {
    const { path, parent, mtimeMs } = found;
    const above = files.folders[parent];
    const depth = above ? above.depth + 1 : 0;
    const why = gate.enter(found, depth);
    if (why) {
      skipped.push({ path, ...why });
      if (above) above.complete = false;
      return;
    }
    const root = givenRoot ?? above?.root ?? 0;
    const folder =
      files.folders.push({
        path,
        prefix: prefixOf(path),
        names: '',
        parent,
        root,
        depth,
        mtimeMs,
        device: gate.deviceOf(found),
        complete: true,
      }) - 1;
    if (!above) givenFolders.set(path, folder);
    enqueue({ folder, path, rootLength: roots[root]?.length ?? 0 });
  };

  const absorb = (orders: FolderOrder[], listing: Listing): void => {
    const firstId = files.count;
    files.append(listing.rows);
    orders.forEach((order, at) => {
      const names = listing.names[at];
      if (names === undefined) enqueue(order);
      else if (!order.slice) files.folderAt(order.folder).names = names;
    });
    if (listing.early) hashing?.store(firstId, listing.early);
    if (files.count > LIMITS.filesPerScan) {
      throw new InputError(
        `These folders hold more than ${formatCount(LIMITS.filesPerScan)} files, the most that one scan takes. Choose fewer folders, or set a smallest size.`,
      );
    }
    for (const skip of listing.skipped) skipped.push(skip);
    for (const link of listing.links) site.links.push(link);
    for (const folder of listing.incomplete) files.folderAt(folder).complete = false;
    listing.slices.forEach(enqueue);
    for (const found of listing.subfolders) {
      const given = givenFolders.get(found.path);
      if (given !== undefined) files.folderAt(given).parent = found.parent;
      else if (gate.isMountPoint(found)) mountPoints.push(found);
      else enter(found);
    }
  };

  const drain = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const pump = (): void => {
        for (const [device, backlog] of backlogs) {
          // Enough tasks for the pool to see a backlog, and few enough that folders gather into batches.
          const readers = pool.readerLimit(device);
          while (backlog.orders.length > 0 && backlog.tasks <= 3 * readers) {
            const share = Math.min(backlog.mostPerTask, Math.ceil(backlog.orders.length / (2 * readers)));
            const orders = backlog.orders.splice(backlog.orders.at(-1)?.slice ? -1 : -share);
            backlog.tasks++;
            const onListed = (listing: Listing): void => {
              const before = files.count;
              backlog.tasks--;
              const reached = listing.names.length;
              backlog.mostPerTask =
                reached < orders.length ? reached : Math.min(MOST_FOLDERS_PER_TASK, 2 * backlog.mostPerTask);
              absorb(orders, listing);
              site.advance(files.count - before, orders[0]?.path ?? '');
              pump();
            };
            pool
              .run(device, 'list', () => ({
                filters,
                orders,
                early: device.seeks ? undefined : hashing?.reading,
              }))
              .then(onListed)
              .catch(reject);
          }
        }
        if ([...backlogs.values()].every(({ tasks }) => tasks === 0)) resolve();
      };
      pump();
    });

  for (const [index, root] of roots.entries()) enter(foundFolder(root, -1, disk.lstat(root)), index);
  await drain();
  // A mount may show a folder a second time. Taking mounts last, in order, makes the same path win each time.
  while (mountPoints.length > 0) {
    for (const found of mountPoints.splice(0).sort((a, b) => comparePaths(a.path, b.path))) {
      enter(found);
      await drain();
    }
  }
}
