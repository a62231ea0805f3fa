import { createCipheriv } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const benchFolder: string = process.env.TWINSWEEP_BENCH_DIR ?? path.join(tmpdir(), 'twinsweep-bench');

const FILES_PER_FOLDER = 100;
const MIB = 1 << 20;

/** Bytes that depend on the seed alone, and come fast: a cipher's key stream. */
export function seededBytes(seed: number, size: number): Buffer {
  const key = Buffer.alloc(16);
  key.writeUInt32LE(seed);
  return createCipheriv('aes-128-ctr', key, Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** A whole number from `low` up to `high`, fixed by `seed` and `salt`. */
export function seededNumber(seed: number, salt: number, low: number, high: number): number {
  let mixed = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(salt + 1, 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return low + (((mixed ^ (mixed >>> 16)) >>> 0) % (high - low));
}

interface Recipe {
  count: number;
  extension: string;
  content: (index: number) => Buffer;
}

/** Every fifth file is a copy of some other. */
function smallFiles(count: number, largest: number): Recipe {
  const content = (index: number): Buffer => {
    const original =
      index % 5 === 4 ? 5 * seededNumber(index, 0, 0, count / 5) + seededNumber(index, 1, 0, 4) : index;
    return seededBytes(original, seededNumber(original, 2, 100, largest));
  };
  return { count, extension: 'dat', content };
}

/** 1,000 originals, 120 copies, and 80 each that differ from an original at the head, the tail or the middle. */
function mediaContent(index: number): Buffer {
  const original = index < 1000 ? index : seededNumber(index, 0, 0, 1000);
  const bytes = seededBytes(original, seededNumber(original, 2, MIB, 8 * MIB));
  const changedAt = [0, bytes.length - 4, bytes.length >> 1][Math.floor((index - 1120) / 80)];
  if (changedAt !== undefined) bytes.writeUInt32LE(index, changedAt);
  return bytes;
}

/** 200,000 pairs: half of them side by side in one folder, and half with a copy in some far folder. */
function pairedContent(index: number): Buffer {
  const far = index < 300_000 ? index : 200_000 + ((index * 7919) % 100_000);
  const original = index < 200_000 ? index >> 1 : far;
  return seededBytes(original, seededNumber(original, 2, 100, 2000));
}

const RECIPES = {
  small: smallFiles(200_000, 16_000),
  media: { count: 1360, extension: 'mp4', content: mediaContent },
  tenth: smallFiles(100_000, 2000),
  million: smallFiles(1_000_000, 2000),
  pairs: { count: 400_000, extension: 'dat', content: pairedContent },
  single: { count: 1, extension: 'img', content: () => Buffer.alloc(2e9, seededBytes(0, MIB)) },
} satisfies Record<string, Recipe>;

export type TreeName = keyof typeof RECIPES;

/** The folder of a seeded tree, built on first use and kept for later runs. */
export function seededTree(name: TreeName): string {
  const root = path.join(benchFolder, name);
  const finished = `${root}.built`;
  if (existsSync(finished)) return root;

  console.error(`Building ${root}`);
  rmSync(root, { recursive: true, force: true });
  const { count, extension, content } = RECIPES[name];
  for (let index = 0; index < count; index++) {
    const number = Math.floor(index / FILES_PER_FOLDER);
    const folder = path.join(root, `year-${Math.floor(number / FILES_PER_FOLDER)}`, `album-${number}`);
    if (index % FILES_PER_FOLDER === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, `file-${index}.${extension}`), content(index));
  }
  writeFileSync(finished, '');
  return root;
}
