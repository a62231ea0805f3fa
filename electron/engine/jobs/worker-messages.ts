import { describeError, errorCode, InputError } from '#shared/errors.ts';
import { Cancelled } from './control.ts';

/** An error as it crosses threads. Cloning one would lose its class and its code. */
interface SentError {
  kind: 'input' | 'cancelled' | 'other';
  message: string;
  code: string | undefined;
}

/** Where in a call's arguments a callback or a `JobControl` was taken out. */
export interface Slot {
  argument: number;
  key: string;
  /** Set for a `JobControl`. */
  memory?: SharedArrayBuffer;
}

type Ending = { value: unknown } | { error: SentError };
export type Answer = { type: 'answer'; id: number } & Ending;

export type ToWorker = { type: 'call'; id: number; name: string; args: unknown[]; slots: Slot[] } | Answer;

/** A callback with a null `id` wants no answer. */
export type FromWorker =
  { type: 'callback'; id: number | null; call: number; slot: number; args: unknown[] } | Answer;

export interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Runs `work` and posts how it ended. A value that cannot be cloned ends as an error too. */
export async function answer(id: number, work: () => unknown, post: (answer: Answer) => void): Promise<void> {
  try {
    post({ type: 'answer', id, value: await work() });
  } catch (error) {
    const kind = error instanceof InputError ? 'input' : error instanceof Cancelled ? 'cancelled' : 'other';
    post({ type: 'answer', id, error: { kind, message: describeError(error), code: errorCode(error) } });
  }
}

function revive({ kind, message, code }: SentError): Error {
  if (kind === 'cancelled') return new Cancelled();
  return kind === 'input' ? new InputError(message) : Object.assign(new Error(message), { code });
}

export function settle(waiting: Map<number, Waiting>, ending: Answer): void {
  const caller = waiting.get(ending.id);
  waiting.delete(ending.id);
  if ('value' in ending) caller?.resolve(ending.value);
  else caller?.reject(revive(ending.error));
}
