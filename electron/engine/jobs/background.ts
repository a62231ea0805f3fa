import { constants, getPriority, setPriority } from 'node:os';

/**
 * Lets the window's threads go first when every core is busy. On Linux a priority belongs to one thread, and
 * to those that it starts; elsewhere it would slow the whole process.
 */
export function runInBackground(): void {
  if (process.platform !== 'linux') return;
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
