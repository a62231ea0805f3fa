import type { Outcome } from '#shared/clean/outcome.ts';
import { describeError, errorCode } from '#shared/errors.ts';
import { Cancelled } from '../jobs/control.ts';

/** A check said no. The message is a reason that follows a colon. */
export class Refusal extends Error {}

export class NoTrash extends Error {}

export type Ending = Pick<Outcome, 'status' | 'reason' | 'lacksTrash'>;

export const CANCELLED: Ending = { status: 'skipped', reason: 'the run was cancelled' };

export function endingOf(error: unknown): Ending {
  if (error instanceof Cancelled) return CANCELLED;
  if (error instanceof NoTrash) return { status: 'failed', reason: error.message, lacksTrash: true };
  return { status: error instanceof Refusal ? 'skipped' : 'failed', reason: describeError(error) };
}

/** Nothing is at the path, or something other than the folders that led to it. */
export function isMissing(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
}

/** A system error, with what was being tried put in front of it. */
export function failure(attempt: string, error: unknown): Error {
  if (error instanceof Refusal || error instanceof Cancelled || error instanceof NoTrash) return error;
  return new Error(`${attempt}: ${describeError(error)}`);
}

/** Runs a step whose failure changes nothing that matters, and says whether it worked. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
