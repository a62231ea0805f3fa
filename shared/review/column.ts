/**
 * A growing list of numbers. A review keeps its facts in these, not in objects: a pass over 200,000 groups
 * then reads memory in order, and leaves the garbage collector nothing to trace.
 */
export class Column {
  length = 0;
  #values: Int32Array | Float64Array;

  /** Whole numbers below 2^31 take half the room, and serve as indexes without a conversion. */
  constructor(private readonly Values: Int32ArrayConstructor | Float64ArrayConstructor = Int32Array) {
    this.#values = new Values(16);
  }

  at(index: number): number {
    return this.#values[index] as number;
  }

  set(index: number, value: number): void {
    this.#values[index] = value;
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new this.Values(this.length * 2);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }
}

/** The whole numbers from `start` up to, but not including, `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let at = start; at < end; at++) numbers.push(at);
  return numbers;
}
