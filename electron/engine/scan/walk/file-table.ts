import { childOf } from '#shared/paths.ts';
import type { Device } from '../pool/devices.ts';
import { FileRows } from './file-rows.ts';

export interface Folder {
  path: string;
  /** Index in the table, or -1 for a given folder that lies in no other. */
  parent: number;
  /** Index of the innermost given folder. */
  root: number;
  depth: number;
  mtimeMs: number;
  device: Device;
  /** False once anything directly inside was left out. */
  complete: boolean;
}

/** Everything that a walk found. A file is an id from 0 to `count`; its path shares its folder's. */
export class FileTable extends FileRows {
  readonly folders: Folder[] = [];
  /** For each batch, the id after its last file, and its names, each ended by a slash. */
  readonly #batchEnds: number[] = [];
  readonly #batchNames: string[] = [];

  constructor() {
    super(4096);
  }

  append(packed: Uint32Array, names: string): void {
    if (packed.length === 0) return;
    this.appendPacked(packed);
    this.#batchEnds.push(this.count);
    this.#batchNames.push(names);
  }

  folderAt(index: number): Folder {
    const folder = this.folders[index];
    if (!folder) throw new RangeError(`There is no folder ${index}.`);
    return folder;
  }

  folderOf(id: number): Folder {
    return this.folderAt(this.folder(id));
  }

  name(id: number): string {
    let low = 0;
    for (let high = this.#batchEnds.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (id < (this.#batchEnds[middle] ?? 0)) high = middle;
      else low = middle + 1;
    }
    const names = this.#batchNames[low] ?? '';
    const start = this.nameStart(id);
    return names.slice(start, names.indexOf('/', start));
  }

  path(id: number): string {
    return childOf(this.folderOf(id).path, this.name(id));
  }

  /** Every id for which `wanted` holds. */
  select(wanted: (id: number) => boolean = () => true): Uint32Array {
    const ids = new Uint32Array(this.count);
    let count = 0;
    for (let id = 0; id < this.count; id++) if (wanted(id)) ids[count++] = id;
    return ids.subarray(0, count);
  }
}
