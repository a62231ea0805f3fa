import { expect, test } from 'vitest';
import { pretendPlatform, systemError } from '#testing/faults.ts';
import { busyWait, retryWhileBusy } from './busy.ts';

test('only Windows waits, only for a busy file, and for less than half a second', () => {
  const waits = [0, 1, 2, 3, 4].map((tries) => busyWait('win32', 'EBUSY', tries));
  expect(waits.at(-1)).toBeNull();
  expect(waits.reduce((sum, wait) => sum + wait)).toBeLessThan(500);
  expect([busyWait('linux', 'EBUSY', 0), busyWait('win32', 'ENOENT', 0)]).toEqual([null, null]);
});

test('a file that is busy for a moment is tried again', () => {
  pretendPlatform('win32');
  const errors = ['EPERM', 'EBUSY'];
  retryWhileBusy(() => {
    if (errors.length > 0) throw systemError(errors.pop());
  });
  expect(errors).toEqual([]);
});
