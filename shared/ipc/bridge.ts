export const CALL_CHANNEL = 'twinsweep:call';
export const EVENT_CHANNEL = 'twinsweep:event';

/** A failure crosses as a value, because Electron wraps a thrown error's message in its own words. */
export type Reply = { value: unknown } | { error: string };

/** What the preload puts at `window.twinsweep`. The renderer adds the contract's types to it. */
export interface Bridge<DroppedFile> {
  call(name: string, input: unknown): Promise<Reply>;
  listen(listener: (name: string, payload: unknown) => void): void;
  pathOf(file: DroppedFile): string;
}
