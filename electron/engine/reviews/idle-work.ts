import type { Steps } from '#shared/review/words.ts';

const SLICE_MS = 8;

/** Runs steps between the thread's other work, until they end or the returned function is called. */
export function runWhenIdle(steps: Steps, onError: (error: unknown) => void): () => void {
  let timer = setTimeout(slice);
  function slice(): void {
    try {
      for (const end = performance.now() + SLICE_MS; performance.now() < end; ) if (steps.next().done) return;
      timer = setTimeout(slice);
    } catch (error) {
      onError(error);
    }
  }
  return () => clearTimeout(timer);
}
