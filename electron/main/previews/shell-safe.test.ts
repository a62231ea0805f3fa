import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactFileUrl } from '#engine/files/file-url.ts';
import { isShellSafe } from './shell-safe.ts';

test('a URL keeps bytes that are not UTF-8', () => {
  expect(exactFileUrl('/a b/caf\udce9\n#1.txt')).toBe('file:///a%20b/caf%E9%0A%231.txt');
});

test.skipIf(process.platform === 'win32')('Node reads any name back from its URL', () => {
  const name = fc.string({ unit: 'binary' }).map((text) => `/x${text.replaceAll('/', '')}`);
  fc.assert(
    fc.property(name, (path) => fileURLToPath(exactFileUrl(path)) === path),
    { seed: 1 },
  );
});

test('only control characters and raw bytes keep a path from the shell', () => {
  expect(['/é 🙂 "x"', '/a\nb', '/caf\udce9'].map(isShellSafe)).toEqual([true, false, false]);
});
