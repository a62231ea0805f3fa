import { disk } from '../files/disk.ts';

/** Small enough to stay in the processor's cache between the read and the hash. */
export const BLOCK_BYTES = 256 * 1024;

const block = new Uint8Array(BLOCK_BYTES);

/**
 * Streams up to `length` bytes from `start` (null for a pipe) in constant memory, and returns how many
 * there were. A block is valid only during its call.
 */
export function readBlocks(
  fd: number,
  start: number | null,
  length: number,
  onBlock: (bytes: Uint8Array) => void,
): number {
  let done = 0;
  while (done < length) {
    const count = disk.read(
      fd,
      block,
      0,
      Math.min(BLOCK_BYTES, length - done),
      start === null ? null : start + done,
    );
    if (count === 0) break;
    done += count;
    onBlock(block.subarray(0, count));
  }
  return done;
}
