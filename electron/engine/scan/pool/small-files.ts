import { bulkDisk, type NativePath } from '../../files/bulk-disk.ts';
import type { Hasher } from '../../hashing/hasher.ts';
import { type DigestTable, KNOWN } from './readings.ts';

/** Up to here, reading a file whole costs less than opening it twice. */
export const SMALL_FILE_BYTES = 32 * 1024;

// Even the most readers then stay within the usual limit of 1,024 descriptors.
const FILES_PER_ROUND = 12;
const FAILED = -1;

/**
 * Hashes small files in rounds: open all, read all, hash all. A thread that has waited for the disk wakes with cold
 * caches, and this leaves it the least to run until it waits again. A file that fails stays unknown, without a reason.
 */
export class SmallFiles {
  readonly #paths: NativePath[] = new Array(FILES_PER_ROUND).fill('');
  readonly #sizes = new Int32Array(FILES_PER_ROUND);
  readonly #places = new Int32Array(FILES_PER_ROUND);
  readonly #descriptors = new Int32Array(FILES_PER_ROUND);
  readonly #bytesRead = new Int32Array(FILES_PER_ROUND);
  #count = 0;

  constructor(private readonly hasher: Hasher) {}

  /** The file's digest is at `place` in the table once `flush` has been called. */
  add(path: NativePath, size: number, place: number, table: DigestTable): void {
    this.#paths[this.#count] = path;
    this.#sizes[this.#count] = size;
    this.#places[this.#count] = place;
    if (++this.#count === FILES_PER_ROUND) this.flush(table);
  }

  flush(table: DigestTable): void {
    if (this.#count === 0) return;
    this.#open();
    this.#read();
    this.#hashAndClose(table);
    this.#count = 0;
  }

  #open(): void {
    for (let at = 0; at < this.#count; at++) {
      try {
        this.#descriptors[at] = bulkDisk.openToRead(this.#paths[at] ?? '');
      } catch {
        this.#descriptors[at] = FAILED;
      }
    }
  }

  #read(): void {
    const { space } = this.hasher;
    for (let at = 0, start = 0; at < this.#count; at++) {
      const fd = this.#descriptors[at] ?? FAILED;
      const size = this.#sizes[at] ?? 0;
      try {
        // Asking for a byte more shows, in the same call, that the file has neither grown nor shrunk.
        this.#bytesRead[at] = fd === FAILED ? FAILED : bulkDisk.read(fd, space, start, size + 1, 0);
      } catch {
        this.#bytesRead[at] = FAILED;
      }
      start += size;
    }
  }

  #hashAndClose({ known, digests }: DigestTable): void {
    const width = digests.length / known.length;
    for (let at = 0, start = 0; at < this.#count; at++) {
      const fd = this.#descriptors[at] ?? FAILED;
      const size = this.#sizes[at] ?? 0;
      const place = this.#places[at] ?? 0;
      try {
        if (fd !== FAILED) bulkDisk.close(fd);
      } catch {
        this.#bytesRead[at] = FAILED;
      }
      if (this.#bytesRead[at] === size) {
        this.hasher.updateFromSpace(start, size);
        this.hasher.digestInto(digests, place * width);
        known[place] = KNOWN.whole;
      }
      start += size;
    }
  }
}
