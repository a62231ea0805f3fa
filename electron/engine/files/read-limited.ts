import { InputError } from '#shared/errors.ts';
import { formatSize } from '#shared/quantities.ts';
import { readBlocks } from '../hashing/read-blocks.ts';
import { disk, usingFile } from './disk.ts';

/** All of a file or pipe. Past `limit` it throws an `InputError`, to follow a colon. */
export function readLimited(file: string, limit: number): Buffer {
  return usingFile(disk.open(file, 'r'), (fd) => {
    const blocks: Buffer[] = [];
    const keep = (block: Uint8Array): void => void blocks.push(Buffer.from(block));
    if (disk.fstat(fd).size > limit || readBlocks(fd, null, limit + 1, keep) > limit) {
      throw new InputError(`it is larger than the limit of ${formatSize(limit)}`);
    }
    return Buffer.concat(blocks);
  });
}
