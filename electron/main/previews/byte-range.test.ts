import { expect, test } from 'vitest';
import { parseRange } from './byte-range.ts';

test.for([
  ['bytes=0-', { start: 0, end: 100 }],
  ['bytes=10-19', { start: 10, end: 20 }],
  ['bytes=99-500', { start: 99, end: 100 }],
  ['bytes=-30', { start: 70, end: 100 }],
  ['bytes=-300', { start: 0, end: 100 }],
  ['bytes=100-', 'unsatisfiable'],
  ['bytes=-0', 'unsatisfiable'],
  ['bytes=20-10', null],
  ['bytes=0-1,5-6', null],
  ['bytes=-', null],
  [null, null],
])('%s of 100 bytes', ([header, range]) => {
  expect(parseRange(header, 100)).toEqual(range);
});

test('a range can lie past 4 GiB', () => {
  expect(parseRange('bytes=5000000000-', 6e9)).toEqual({ start: 5e9, end: 6e9 });
});
