import type { ShrinkRequest } from './shrink.worker.ts';

const IDLE_MS = 5000;

/** Decodes and scales one picture at a time, in a thread that ends when idle and so returns its memory. */
export class Shrinker {
  #worker: Worker | undefined;
  #idleTimer: number | undefined;

  /** The small picture's URL, or null if the source cannot be decoded. */
  async shrink(request: ShrinkRequest): Promise<string | null> {
    clearTimeout(this.#idleTimer);
    this.#worker ??= new Worker(new URL('shrink.worker.js', import.meta.url), { type: 'module' });
    const worker = this.#worker;
    const url = await new Promise<string | null>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => {
        this.#stop();
        resolve(null);
      };
      worker.postMessage(request, [request.source]);
    });
    this.#idleTimer = setTimeout(() => this.#stop(), IDLE_MS);
    return url;
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
