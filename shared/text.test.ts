import { expect, test } from 'vitest';
import { plainText, reversibleText } from './plain-text.ts';
import { countOf, formatDuration, parseSize } from './quantities.ts';

test('names cannot break a line, drive a terminal or turn text around', () => {
  expect(plainText('a\nb\u001b[2J\u009b\u202egpj.exe\udcff 写真 🙂')).toBe(
    'a\\nb\\x1b[2J\\u009b\\u202egpj.exe\\xff 写真 🙂',
  );
  expect(reversibleText('a\\n')).not.toBe(reversibleText('a\n'));
});

test('sizes take units in any letter case', () => {
  expect(['500', '100KB', '1.5 MiB', ' 2g ', '10 bytes', '.5kib'].map(parseSize)).toEqual([
    500, 100_000, 1_572_864, 2e9, 10, 512,
  ]);
  for (const bad of ['', '-1', 'MB', '1,5 MB', '12 parsecs', '1e99', '99999999 PB'])
    expect(() => parseSize(bad)).toThrow('is not a size');
});

test('counts and times read well', () => {
  expect([countOf(1, 'file'), countOf(1_204_000, 'file')]).toEqual(['1 file', '1,204,000 files']);
  expect([3, 2140, 45_000, 600_000, 7_500_000].map(formatDuration)).toEqual([
    '0.1 s',
    '2.1 s',
    '45 s',
    '10 min',
    '2 h 5 min',
  ]);
});
