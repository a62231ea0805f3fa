import * as z from 'zod';
import { describeError, errorCode, InputError } from '#shared/errors.ts';
import { disk } from '../files/disk.ts';
import { readJsonFile } from './read-json-file.ts';

class NewerFile extends InputError {}

/** Checks parsed JSON against a format. `noun` says what the file should be, as in "saved review". */
export function parseVersioned<Schema extends z.ZodType>(
  json: unknown,
  schema: Schema,
  file: string,
  noun: string,
  version: number,
): z.output<Schema> {
  const found = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (found !== undefined && found > version) {
    throw new NewerFile(
      `The ${noun} ${file} has format version ${found}, from a newer Twinsweep. Update to open it.`,
    );
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const [issue] = error.issues;
  const where = issue?.path.join('.') || 'its start';
  throw new InputError(
    `The ${noun} ${file} is damaged, or is not a ${noun}: at ${where}, ${issue?.message.replace(/^Invalid input: /, '')}.`,
  );
}

export interface OwnFile<Value> {
  /** Null when the file is not there, or could not be taken in. */
  value: Value | null;
  /** What the user must be told about the file. */
  notices: string[];
  /** False when writing would destroy a file that this version could not take in. */
  writable: boolean;
}

/** Reads a file in the data folder, and never throws. A damaged one is set aside; a newer one is left alone. */
export function readOwnFile<Value>(
  file: string,
  noun: string,
  parse: (json: unknown) => Value,
): OwnFile<Value> {
  try {
    return { value: disk.exists(file) ? parse(readJsonFile(file, noun)) : null, notices: [], writable: true };
  } catch (error) {
    const cause = describeError(error);
    // A bare system error comes from looking for the file, so nothing shows that it is damaged.
    if (errorCode(error))
      return { value: null, notices: [`The ${noun} ${file} cannot be read: ${cause}.`], writable: false };
    if (error instanceof NewerFile) return { value: null, notices: [cause], writable: false };
    const aside = `${file}.damaged-${Date.now()}`;
    try {
      disk.rename(file, aside);
      return { value: null, notices: [`${cause} It was set aside as ${aside}.`], writable: true };
    } catch (failure) {
      return {
        value: null,
        notices: [`${cause} It could not be set aside: ${describeError(failure)}.`],
        writable: false,
      };
    }
  }
}
