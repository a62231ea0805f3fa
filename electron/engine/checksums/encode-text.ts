import { ENCODING_LABELS, type TextEncoding } from '#shared/checksums/options.ts';
import { InputError } from '#shared/errors.ts';
import { pathToBytes } from '../files/path-bytes.ts';

const LAST_CODE_POINT: Partial<Record<TextEncoding, number>> = { ascii: 0x7f, latin1: 0xff };

function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** The bytes of a text, with no byte-order mark. Refuses a character that the encoding cannot hold. */
export function encodeText(text: string, encoding: TextEncoding): Buffer {
  // An argument's bytes that are not UTF-8 are hashed as they came, as `printf %s` would pass them on.
  if (encoding === 'utf8') return pathToBytes(text);
  const label = ENCODING_LABELS[encoding];
  if (!text.isWellFormed())
    throw new InputError(`The text is not valid Unicode, so it has no ${label} form.`);
  const codes = codePoints(text);
  const foreign = codes.find((code) => code > (LAST_CODE_POINT[encoding] ?? Infinity));
  if (foreign !== undefined) {
    throw new InputError(`${label} cannot hold the character "${String.fromCodePoint(foreign)}". UTF-8 can.`);
  }
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  if (encoding !== 'utf32le') return Buffer.from(text, encoding);
  const bytes = Buffer.alloc(codes.length * 4);
  for (const [at, code] of codes.entries()) bytes.writeUInt32LE(code, at * 4);
  return bytes;
}
