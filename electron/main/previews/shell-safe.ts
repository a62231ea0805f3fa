/**
 * Whether Electron's `shell` can take this path. It has no way to pass bytes that are not UTF-8, and newer
 * versions refuse control characters.
 */
export function isShellSafe(path: string): boolean {
  return !/[\p{Cc}\p{Cs}]/u.test(path);
}
