/** Finds fixed-width records by their first `keyWords` words. Of two with one key, the later wins. */
export class RecordIndex {
  /** Record numbers plus one, so that 0 means none. */
  readonly #slots: Uint32Array;
  readonly #used: Uint8Array;

  constructor(
    readonly records: Uint32Array,
    private readonly keyWords: number,
    private readonly recordWords: number,
  ) {
    const count = Math.floor(records.length / recordWords);
    this.#used = new Uint8Array(count);
    this.#slots = new Uint32Array(2 ** Math.ceil(Math.log2(count * 1.5 + 2)));
    for (let record = 0; record < count; record++)
      this.#slots[this.#slotOf(records, record * recordWords)] = record + 1;
  }

  /** Where the record starts, or -1. */
  find(key: Uint32Array): number {
    const record = (this.#slots[this.#slotOf(key, 0)] ?? 0) - 1;
    if (record < 0) return -1;
    this.#used[record] = 1;
    return record * this.recordWords;
  }

  /** Of the records from `start` on, the ones that `find` has returned, if the rest outnumber them by `slack`. */
  usedIfMostlyStale(start: number, slack: number): Uint32Array | undefined {
    const first = start / this.recordWords;
    const used = this.#used.subarray(first);
    const usedCount = used.reduce((sum, flag) => sum + flag, 0);
    if (used.length <= 2 * usedCount + slack) return undefined;
    return this.records.subarray(start).filter((_, word) => used[Math.floor(word / this.recordWords)]);
  }

  #slotOf(key: Uint32Array, at: number): number {
    const { records, keyWords, recordWords } = this;
    let hash = 0;
    for (let word = 0; word < keyWords; word++) {
      hash = Math.imul(hash ^ (key[at + word] ?? 0), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const record = (this.#slots[slot] ?? 0) - 1;
      if (record < 0) return slot;
      let word = 0;
      while (word < keyWords && records[record * recordWords + word] === key[at + word]) word++;
      if (word === keyWords) return slot;
    }
  }
}
