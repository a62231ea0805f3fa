import { fileURLToPath } from 'node:url';
import { pathFromBytes, pathToBytes } from './path-bytes.ts';

/** Names a POSIX path exactly, in ASCII alone. */
export function exactFileUrl(path: string): string {
  const percent = (byte: string): string =>
    `%${byte.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`;
  return `file://${pathToBytes(path)
    .toString('latin1')
    .replace(/[^\w./~-]/g, percent)}`;
}

/** Unlike `fileURLToPath`, this takes a name that is not UTF-8. */
export function pathOfFileUrl(url: string): string {
  if (process.platform === 'win32') return fileURLToPath(url);
  const byte = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return pathFromBytes(Buffer.from(new URL(url).pathname.replace(/%([\da-f]{2})/gi, byte), 'latin1'));
}
