import type { Algorithm } from '#shared/algorithms.ts';
import { CryptoHasher } from './crypto-hasher.ts';
import { Xxh128Hasher } from './xxh128-hasher.ts';

const SPACE_BYTES = 2 << 20;

/** A reusable streaming hash. */
export interface Hasher {
  /** Room to read into. `updateFromSpace` hashes bytes where they lie, with no copy and no view to allocate. */
  readonly space: Buffer;
  reset(): void;
  update(bytes: Uint8Array): void;
  updateFromSpace(start: number, length: number): void;
  /** Ends the message, and starts the next. */
  digest(): Uint8Array;
  /** As `digest`, into a table of them. */
  digestInto(words: Uint32Array, at: number): void;
  /** Returns a function that brings the hasher back to where it is now. */
  mark(): () => void;
}

export function createHasher(algorithm: Algorithm): Hasher {
  return algorithm === 'xxh128' ? new Xxh128Hasher(SPACE_BYTES) : new CryptoHasher(algorithm, SPACE_BYTES);
}

export function toHex(digest: Uint8Array): string {
  return Buffer.from(digest.buffer, digest.byteOffset, digest.length).toString('hex');
}
