import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { createXXHash128 } from 'hash-wasm';
import { expect, test } from 'vitest';
import { createHasher, toHex } from './hasher.ts';

const reference = await createXXHash128();
const expected = (algorithm, bytes) =>
  algorithm === 'xxh128'
    ? reference.init().update(bytes).digest()
    : createHash(algorithm).update(bytes).digest('hex');

const noise = createHash('shake256', { outputLength: 300_000 }).digest();

test('XXH128 agrees with another implementation at every length up to three blocks', () => {
  const hasher = createHasher('xxh128');
  for (const source of [noise, Buffer.alloc(4000, 0xff), Buffer.alloc(4000)]) {
    for (let length = 0; length <= 3200; length++) {
      const bytes = source.subarray(length % 7, (length % 7) + length);
      hasher.update(bytes);
      expect(toHex(hasher.digest()), `${length} bytes`).toBe(expected('xxh128', bytes));
    }
  }
});

test('XXH128 counts a length past 4 GiB', () => {
  const hasher = createHasher('xxh128');
  hasher.space.fill(0);
  for (let done = 0; done < 2 ** 32; done += hasher.space.length)
    hasher.updateFromSpace(0, hasher.space.length);
  hasher.updateFromSpace(0, 5);
  // head -c 4294967301 /dev/zero | xxhsum -H2
  expect(toHex(hasher.digest())).toBe('597948f20f0f9a75198b2827eb4f7361');
});

const length = fc.oneof(fc.nat(300), fc.constantFrom(64, 256, 1024, 65_536), fc.nat(70_000));
const pieces = fc.array(fc.record({ length, inSpace: fc.boolean(), detour: fc.option(fc.nat(2000)) }), {
  maxLength: 4,
});

test.for(['xxh128', 'sha256'])('%s does not depend on how a message is cut, fed or rewound', (algorithm) => {
  const hasher = createHasher(algorithm);
  hasher.space.set(noise);
  const property = fc.property(pieces, (parts) => {
    let at = 0;
    for (const { length, inSpace, detour } of parts) {
      if (detour !== null) {
        const rewind = hasher.mark();
        hasher.updateFromSpace(11, detour);
        rewind();
      }
      if (inSpace) hasher.updateFromSpace(at, length);
      else hasher.update(noise.subarray(at, at + length));
      at += length;
    }
    const digest = expected(algorithm, noise.subarray(0, at));
    const table = new Uint32Array(2 + digest.length / 8);
    hasher.digestInto(table, 1);
    expect(toHex(new Uint8Array(table.buffer))).toBe(`00000000${digest}00000000`);
  });
  fc.assert(property, { seed: 128, numRuns: 1000 });
});
