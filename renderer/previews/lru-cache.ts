/** Keeps the most recently used values whose weights fit a budget. */
export class LruCache<Value> {
  readonly #entries = new Map<string, Value>();
  #weight = 0;

  constructor(
    private readonly budget: number,
    private readonly weigh: (value: Value) => number,
  ) {}

  get(key: string): Value | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    this.#delete(key);
    this.#entries.set(key, value);
    this.#weight += this.weigh(value);
    for (const oldest of this.#entries.keys()) {
      if (this.#weight <= this.budget) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    const value = this.#entries.get(key);
    if (value !== undefined) this.#weight -= this.weigh(value);
    this.#entries.delete(key);
  }
}
