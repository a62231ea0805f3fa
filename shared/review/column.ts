/**
 * A growing list of numbers. A review keeps its facts in these, not in objects: a pass over 200,000 groups
 * then reads memory in order, and leaves the garbage collector nothing to trace.
 */
export class Column {
  length = 0;
  #values = new Float64Array(16);

  at(index: number): number {
    return this.#values[index] as number;
  }

  set(index: number, value: number): void {
    this.#values[index] = value;
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new Float64Array(this.length * 2);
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
