import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSize } from '#shared/quantities.ts';
import { exactSize, splitGlobs } from './filter-text.ts';

test('a size is shown in the unit that it was typed in', () => {
  const typed = ['500 B', '100 KB', '1.5 MiB', '4 GB', '1234567 B'];
  expect(typed.map(parseSize).map(exactSize)).toEqual(typed);
});

test('a shown size reads back unchanged', () => {
  const sizes = fc.tuple(fc.nat(100_000), fc.constantFrom(1, 100, 512, 1e5, 2 ** 19, 2 ** 29));
  fc.assert(
    fc.property(sizes, ([count, unit]) => parseSize(exactSize(count * unit)) === count * unit),
    { seed: 1 },
  );
});

test('globs split at commas and semicolons outside braces and brackets', () => {
  expect(splitGlobs(' *.{jpg,png}, Old stuff;[a,b]*,, "x y" ')).toEqual([
    '*.{jpg,png}',
    'Old stuff',
    '[a,b]*',
    'x y',
  ]);
  expect(splitGlobs('')).toEqual([]);
});
