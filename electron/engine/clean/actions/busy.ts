import { errorCode } from '#shared/errors.ts';

// Virus scanners, indexers and thumbnailers open a file for a moment, and Windows says so in three ways.
const BUSY_CODES = ['EBUSY', 'EPERM', 'EACCES'];
const WAITS_MS = [20, 50, 100, 250];

/** How long to wait before another try, or null to give up. `tries` counts from 0. */
export function busyWait(platform: NodeJS.Platform, code: string | undefined, tries: number): number | null {
  return platform === 'win32' && BUSY_CODES.includes(code ?? '') ? (WAITS_MS[tries] ?? null) : null;
}

export function retryWhileBusy(change: () => void): void {
  for (let tries = 0; ; tries++) {
    try {
      change();
      return;
    } catch (error) {
      const wait = busyWait(process.platform, errorCode(error), tries);
      if (wait === null) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}
