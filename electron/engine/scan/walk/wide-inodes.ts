import { disk } from '../../files/disk.ts';

const LOW_VALUES = 2 ** 48;
const SPLIT = BigInt(LOW_VALUES);

/** Windows and some network drives use all 64 bits, and a double rounds neighbours together. */
export function isRounded(inode: number): boolean {
  return Math.abs(inode) > Number.MAX_SAFE_INTEGER;
}

export function exactInode(path: string): { low: number; high: number } {
  const ino = BigInt.asUintN(64, disk.lstatExact(path).ino);
  return { low: Number(ino % SPLIT), high: Number(ino / SPLIT) };
}

/** The number that a plain `stat` gives. */
export function roundedInode(low: number, high: number): number {
  return high * LOW_VALUES + low;
}
