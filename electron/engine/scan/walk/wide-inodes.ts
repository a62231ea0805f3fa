import { disk } from '../../files/disk.ts';

const SPLIT = 2n ** 48n;

/** Windows and some network drives use all 64 bits, and a double rounds neighbours together. */
export function isRounded(inode: number): boolean {
  return Math.abs(inode) > Number.MAX_SAFE_INTEGER;
}

export function exactInode(path: string): { low: number; high: number } {
  const { ino } = disk.lstatExact(path);
  return { low: Number(ino % SPLIT), high: Number(ino / SPLIT) };
}
