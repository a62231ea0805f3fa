import prettyBytes from 'pretty-bytes';
import { InputError } from './errors.ts';

const SIZE = /^(\d+(?:\.\d+)?|\.\d+)\s*(?:([kmgtp])(i)?)?(?:b|bytes?)?$/i;

/** Reads `500`, `100KB` (100,000) or `1.5 MiB` (1,572,864), in any letter case. */
export function parseSize(text: string): number {
  const [, amount, prefix, binary] = SIZE.exec(text.trim()) ?? [];
  const power = prefix ? 'kmgtp'.indexOf(prefix.toLowerCase()) + 1 : 0;
  const bytes = Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
  if (!Number.isSafeInteger(bytes)) {
    throw new InputError(`"${text}" is not a size. Write it like 500, 100KB or 1.5 MiB.`);
  }
  return bytes;
}

let locale: string | false = false;

/** Until this is called numbers are written the English way, which spares the command loading locale data. */
export function setNumberLocale(tag: string): void {
  locale = tag;
}

/** Decimal units, spelled as `parseSize` and the docs spell them. */
export function formatSize(bytes: number): string {
  return prettyBytes(bytes, { locale }).replace('kB', 'KB');
}

export function formatCount(count: number): string {
  return locale ? count.toLocaleString(locale) : String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 file", "1,204 files". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 10) {
    const tenths = Math.max(1, Math.round(milliseconds / 100)) / 10;
    return `${locale ? tenths.toLocaleString(locale) : tenths} s`;
  }
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
