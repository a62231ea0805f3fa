import { type Algorithm, DIGEST_BYTES } from '#shared/algorithms.ts';
import type { Stats } from '../../files/disk.ts';
import type { Hasher } from '../../hashing/hasher.ts';
import { hashFile, WHOLE_FILES } from '../pool/hash-files.ts';

export interface EarlyReading {
  algorithm: Algorithm;
  /** A flag for each small size, shared by all readers. */
  sizesSeen: Uint8Array;
}

/** The digests of some of a listing's rows. */
export interface EarlyDigests {
  rows: number[];
  digests: Uint8Array;
}

const noTick = (): void => {};

/**
 * Hashes a small file the moment that it is listed, if another of its size has been seen. The kernel still
 * has its entry at hand then, and its path need not travel to another thread and back.
 */
export class EarlyReader {
  readonly #rows: number[] = [];
  readonly #width: number;
  #digests = new Uint8Array(4096);

  constructor(
    private readonly reading: EarlyReading,
    private readonly hasher: Hasher,
  ) {
    this.#width = DIGEST_BYTES[reading.algorithm];
  }

  offer(row: number, path: string, { size, mtimeMs, nlink }: Stats): void {
    const { sizesSeen } = this.reading;
    // A hard-linked file waits, to be read under just one of its names.
    if (size === 0 || size >= sizesSeen.length || nlink > 1) return;
    if (sizesSeen[size] === 0) {
      sizesSeen[size] = 1;
      return;
    }
    const at = this.#rows.length * this.#width;
    if (at + this.#width > this.#digests.length) {
      const larger = new Uint8Array(4 * this.#digests.length);
      larger.set(this.#digests);
      this.#digests = larger;
    }
    try {
      this.#digests.set(hashFile(path, size, mtimeMs, WHOLE_FILES, this.hasher, noTick), at);
      this.#rows.push(row);
    } catch {
      // The file is tried again with the rest of its size, and reported then.
    }
  }

  pack(): EarlyDigests {
    return { rows: this.#rows, digests: this.#digests.slice(0, this.#rows.length * this.#width) };
  }
}
