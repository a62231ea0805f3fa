import { describeError, errorCode, InputError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatSize } from '#shared/quantities.ts';
import { disk } from '../files/disk.ts';
import { decodeText } from './decode-text.ts';

/** Parses a file that a user brought. `noun` says what it should be, as in "report". */
export function readJsonFile(file: string, noun: string): unknown {
  let bytes: Buffer;
  try {
    const stats = disk.stat(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device');
    if (stats.size > LIMITS.reportBytes)
      throw new Error(`it is ${formatSize(stats.size)}, and the limit is ${formatSize(LIMITS.reportBytes)}`);
    bytes = disk.readFile(file);
  } catch (error) {
    const cause = errorCode(error) === 'ENOENT' ? 'it does not exist' : describeError(error);
    throw new InputError(`The ${noun} ${file} cannot be read: ${cause}.`);
  }
  if (bytes.length === 0) throw new InputError(`The ${noun} ${file} is empty.`);
  try {
    return JSON.parse(decodeText(bytes));
  } catch (error) {
    throw new InputError(`The ${noun} ${file} is damaged, or is not JSON: ${describeError(error)}.`);
  }
}
