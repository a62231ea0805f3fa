import { disk } from './disk.ts';

/** For work whose failure needs no reason: it gives undefined instead. */
export function ifPossible<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The real path, or the given one where there is none yet. */
export function realOrAsGiven(path: string): string {
  return ifPossible(() => disk.realpath(path)) ?? path;
}
