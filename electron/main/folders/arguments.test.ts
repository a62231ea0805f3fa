import path from 'node:path';
import { expect, test } from 'vitest';
import { namedPaths } from './arguments.ts';

test('switches and the checkout are not folders', () => {
  expect(namedPaths(['electron', '--no-sandbox', '.', 'a', '--lang=de'], true)).toEqual([path.resolve('a')]);
  expect(namedPaths(['electron', '.'], true)).toEqual([]);
  expect(namedPaths(['twinsweep', '.'], false)).toEqual([process.cwd()]);
});

test('a name with a leading dash comes after --', () => {
  expect(namedPaths(['twinsweep', '--', '-a'], false)).toEqual([path.resolve('-a')]);
});

test.skipIf(process.platform === 'win32')('a file manager may send a URL', () => {
  expect(namedPaths(['twinsweep', 'file:///a%20b'], false)).toEqual(['/a b']);
  expect(namedPaths(['twinsweep', 'file:///caf%E9/%C3%A9'], false)).toEqual(['/caf\udce9/é']);
});
