import xxhash from 'hash-wasm/dist/xxhash128.umd.min.js';
import type { Algorithm } from '#shared/algorithms.ts';

/** A reusable streaming hash. */
export interface Hasher {
  reset(): void;
  update(bytes: Uint8Array): void;
  /** Ends the message, and starts the next. */
  digest(): Uint8Array;
  /** Returns a function that brings the hasher back to where it is now. */
  mark(): () => void;
}

async function createXxh128(): Promise<Hasher> {
  const wasm = await xxhash.createXXHash128();
  return {
    reset: () => void wasm.init(),
    update: (bytes) => void wasm.update(bytes),
    digest() {
      const digest = wasm.digest('binary');
      wasm.init();
      return digest;
    },
    mark() {
      const state = wasm.save();
      return () => void wasm.load(state);
    },
  };
}

async function createCryptoHasher(algorithm: Algorithm): Promise<Hasher> {
  // Loaded on demand: a default scan starts sooner without OpenSSL.
  const { createHash } = await import('node:crypto');
  let hash = createHash(algorithm);
  return {
    reset() {
      hash = createHash(algorithm);
    },
    update: (bytes) => void hash.update(bytes),
    digest() {
      const digest = hash.digest();
      hash = createHash(algorithm);
      return digest;
    },
    mark() {
      const state = hash.copy();
      return () => {
        hash = state.copy();
      };
    },
  };
}

export function createHasher(algorithm: Algorithm): Promise<Hasher> {
  return algorithm === 'xxh128' ? createXxh128() : createCryptoHasher(algorithm);
}

export function toHex(digest: Uint8Array): string {
  return Buffer.from(digest.buffer, digest.byteOffset, digest.length).toString('hex');
}
