import { pathToBytes } from '#engine/files/path-bytes.ts';

/**
 * Whether Electron's `shell` can take this path. It has no way to pass bytes that are not UTF-8, and newer
 * versions refuse control characters.
 */
export function isShellSafe(path: string): boolean {
  return !/[\p{Cc}\p{Cs}]/u.test(path);
}

/** Names a POSIX path exactly, in ASCII alone. */
export function exactFileUrl(path: string): string {
  const percent = (byte: string): string =>
    `%${byte.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()}`;
  return `file://${pathToBytes(path)
    .toString('latin1')
    .replace(/[^\w./~-]/g, percent)}`;
}
