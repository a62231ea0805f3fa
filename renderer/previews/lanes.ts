/** Runs one task at a time in each lane. The others wait in order, and leave the line when aborted. */
export class Lanes<Lane> {
  readonly #waiting: ((lane: Lane) => void)[] = [];

  constructor(private readonly free: Lane[]) {}

  async run<Result>(
    task: (lane: Lane) => Promise<Result>,
    { signal, urgent }: { signal: AbortSignal; urgent: boolean },
  ): Promise<Result> {
    signal.throwIfAborted();
    const lane = this.free.pop() ?? (await this.#wait(signal, urgent));
    try {
      return await task(lane);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(lane);
      else this.free.push(lane);
    }
  }

  #wait(signal: AbortSignal, urgent: boolean): Promise<Lane> {
    return new Promise((resolve, reject) => {
      this.#waiting[urgent ? 'unshift' : 'push'](resolve);
      signal.addEventListener('abort', () => {
        const place = this.#waiting.indexOf(resolve);
        if (place >= 0) this.#waiting.splice(place, 1);
        reject(signal.reason);
      });
    });
  }
}
