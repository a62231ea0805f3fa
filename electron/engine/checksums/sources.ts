import type { ByteRange } from '#shared/checksums/options.ts';
import { describeError, errorCode, InputError } from '#shared/errors.ts';
import { disk } from '../files/disk.ts';
import { absolutePath, unwrapPasted } from '../files/typed-path.ts';
import type { JobControl } from '../jobs/control.ts';
import { readRange, STDIN } from './read-range.ts';

/** A `stream` is a pipe or a device: it has no size, and reading it may wait for ever. */
export interface NamedPath {
  kind: 'file' | 'folder' | 'stream';
  path: string;
  size: number;
}

/** What a user named, following links. Throws an `InputError` if it is not there. */
export function inspectPath(typed: string): NamedPath {
  if (typed === '') throw new InputError('The file name is empty.');
  let path = absolutePath(typed);
  try {
    if (!disk.exists(path) && unwrapPasted(typed) !== '') path = absolutePath(unwrapPasted(typed));
    const stats = disk.stat(path);
    return {
      kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'stream',
      path,
      size: stats.size,
    };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw new InputError(`${path} does not exist.`);
    throw new InputError(`${path} cannot be opened: ${describeError(error)}.`);
  }
}

/** `named` follows links and waits for a pipe's writer. `listed` is a file from a walk, and does neither. */
export type Source = { named: string } | { listed: string } | 'stdin';

export async function readSource(
  source: Source,
  range: ByteRange,
  control: JobControl,
  onBlock: (bytes: Uint8Array) => void,
): Promise<void> {
  control.checkpoint();
  if (source === 'stdin') return readRange(STDIN, range, control, onBlock);
  const fd = 'named' in source ? disk.open(source.named, 'r') : disk.openToRead(source.listed);
  try {
    await readRange(fd, range, control, onBlock);
  } finally {
    disk.close(fd);
  }
}

/** For the window, which could not cancel a wait on a pipe. */
export function refuseStreams(typed: string[]): void {
  const stream = typed.map(inspectPath).find(({ kind }) => kind === 'stream');
  if (stream)
    throw new InputError(`${stream.path} is a pipe or a device. The twinsweep command can read it.`);
}
