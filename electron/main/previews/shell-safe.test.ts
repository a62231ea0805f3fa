import { expect, test } from 'vitest';
import { isShellSafe } from './shell-safe.ts';

test('only control characters and raw bytes keep a path from the shell', () => {
  expect(['/é 🙂 "x"', '/a\nb', '/caf\udce9'].map(isShellSafe)).toEqual([true, false, false]);
});
