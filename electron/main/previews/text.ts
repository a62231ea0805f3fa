import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { markedEncoding } from '#engine/storage/decode-text.ts';

// Logs have escapes and old documents form feeds; any other control character means that this is not text.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are the subject
const BINARY = /[^\P{Cc}\t\n\v\f\r\u001a\u001b\u0080-\u009f]/u;
/** Below this, the detector is guessing from too few letters. */
const MIN_CONFIDENCE = 25;

function isUtf8Start(bytes: Buffer, truncated: boolean): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: truncated });
    return true;
  } catch {
    return false;
  }
}

function legacyEncoding(bytes: Buffer): string {
  const guess = analyse(bytes).find(
    ({ name, confidence }) =>
      confidence >= MIN_CONFIDENCE && !/^utf/i.test(name) && iconv.encodingExists(name),
  );
  return guess?.name ?? 'windows-1252';
}

/** Decodes the start of a file in the encoding that it appears to have. Null if it is not text. */
export function decodeExcerpt(bytes: Buffer, truncated: boolean): { text: string; encoding: string } | null {
  const marked = markedEncoding(bytes);
  if (!marked && bytes.includes(0)) return null;
  const encoding = marked ?? (isUtf8Start(bytes, truncated) ? 'utf-8' : legacyEncoding(bytes));
  const decoder = iconv.getDecoder(encoding);
  // Without end(), a character that the cut has split is held back.
  const text = decoder.write(bytes) + (truncated ? '' : (decoder.end() ?? ''));
  if (BINARY.test(text)) return null;
  return {
    text: text.replace(/\r\n?/g, '\n'),
    encoding: encoding.toUpperCase().replace('WINDOWS', 'Windows'),
  };
}
