import type { Algorithm } from '../algorithms.ts';

export const ENCODING_LABELS = {
  utf8: 'UTF-8',
  utf16le: 'UTF-16 LE',
  utf16be: 'UTF-16 BE',
  utf32le: 'UTF-32 LE',
  latin1: 'Latin-1',
  ascii: 'ASCII',
} as const;
export type TextEncoding = keyof typeof ENCODING_LABELS;
export const TEXT_ENCODINGS = Object.keys(ENCODING_LABELS) as TextEncoding[];

/**
 * Skip `offset` bytes; of the rest take the `first`, then the `last`, or all of it when neither is set.
 * Bytes that lie in both ends count twice, as with `head -c` followed by `tail -c`.
 */
export interface ByteRange {
  offset: number;
  first: number | null;
  last: number | null;
}

export const WHOLE_INPUT: ByteRange = { offset: 0, first: null, last: null };

export function isWhole({ offset, first, last }: ByteRange): boolean {
  return offset === 0 && first === null && last === null;
}

export type ChecksumInput =
  { kind: 'path'; path: string } | { kind: 'text'; text: string } | { kind: 'stdin' };

export interface ChecksumOptions {
  algorithm: Algorithm;
  /** Of text inputs. */
  encoding: TextEncoding;
  range: ByteRange;
  /** One digest over all inputs, in their order. */
  combine: boolean;
  hmacKey: { file: string } | { text: string } | null;
}

export const DEFAULT_CHECKSUM_OPTIONS: ChecksumOptions = {
  algorithm: 'sha256',
  encoding: 'utf8',
  range: WHOLE_INPUT,
  combine: false,
  hmacKey: null,
};
