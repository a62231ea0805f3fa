import { extensionOf } from '../file-kinds.ts';
import { nameOf } from '../paths.ts';
import type { Catalog } from './catalog.ts';
import { range } from './column.ts';
import { sortByKey } from './radix-sort.ts';
import { searchable } from './searchable.ts';

/** Long work that yields every few milliseconds, so that it can fill idle time or be finished on demand. */
export type Steps<Result = void> = Generator<void, Result>;

const STEP = 4096;
const DIGITS = /\d+/g;
/** A run this short is quicker to sort by comparing. */
const SHORT_RUN = 4096;

/** Puts a number's length before it, so that "IMG_9" sorts before "IMG_10". A collator is too slow here. */
function natural(text: string): string {
  return text.replace(DIGITS, (digits) => `0${String.fromCharCode(digits.length)}${digits}`);
}

function* mapInSteps<From, To>(items: readonly From[], convert: (item: From) => To): Steps<To[]> {
  const converted: To[] = [];
  for (const item of items) if (converted.push(convert(item)) % STEP === 0) yield;
  return converted;
}

/** For each text, how many different ones sort before it. Splits them by three characters at a time. */
function* ranksOf(texts: readonly string[]): Steps<Int32Array> {
  const ranks = new Int32Array(texts.length);
  const text = (index: number): string => texts[index] as string;
  const runs = [{ indexes: Int32Array.from(range(0, texts.length)) as Int32Array, offset: 0 }];
  let rank = 0;
  for (let run = runs.pop(); run; run = runs.pop()) {
    const { indexes, offset } = run;
    if (indexes.length <= SHORT_RUN || indexes.every((index) => text(index).length <= offset)) {
      let last: string | undefined;
      for (const index of [...indexes].sort((a, b) => (text(a) < text(b) ? -1 : text(a) > text(b) ? 1 : 0))) {
        if (text(index) !== last) rank++;
        ranks[index] = rank;
        last = text(index);
      }
    } else {
      const code = (index: number, at: number): number => text(index).charCodeAt(offset + at) || 0;
      const keyOf = (index: number): number =>
        (code(index, 0) * 0x10000 + code(index, 1)) * 0x10000 + code(index, 2);
      const sorted = sortByKey(indexes, keyOf);
      yield;
      for (let end = sorted.length, start = end - 1; start >= 0; start--) {
        if (start > 0 && keyOf(sorted[start - 1] as number) === keyOf(sorted[start] as number)) continue;
        runs.push({ indexes: sorted.subarray(start, end), offset: offset + 3 });
        end = start;
      }
    }
    yield;
  }
  return ranks;
}

/** Numbers that order entries, or folders by id, as their text does. */
export interface Ranks {
  names: Int32Array;
  extensions: Int32Array;
  folders: Int32Array;
}

/** What searching and sorting need of a catalog's paths. It is made ahead when there is time. */
export class Words {
  readonly #texts: string[] = [];
  #ranking: { entryCount: number; steps: Steps; ranks?: Ranks } | undefined;

  constructor(private readonly catalog: Catalog) {}

  /** By entry: its path, as `searchable` has it. */
  get texts(): readonly string[] {
    for (const _ of this.#addTexts());
    return this.#texts;
  }

  get ranks(): Ranks {
    for (const _ of this.prepare());
    return this.#ranking?.ranks as Ranks;
  }

  *prepare(): Steps {
    const entryCount = this.catalog.found.length;
    if (this.#ranking?.entryCount !== entryCount) this.#ranking = { entryCount, steps: this.#rank() };
    const { steps } = this.#ranking;
    while (!steps.next().done) yield;
  }

  *#addTexts(): Steps {
    while (this.#texts.length < this.catalog.found.length) {
      if (this.#texts.push(searchable(this.catalog.path(this.#texts.length))) % STEP === 0) yield;
    }
  }

  *#rank(): Steps {
    const ranking = this.#ranking;
    yield* this.#addTexts();
    const ranks = {
      names: yield* ranksOf(yield* mapInSteps(this.#texts, (text) => natural(nameOf(text)))),
      extensions: yield* ranksOf(yield* mapInSteps(this.#texts, (text) => extensionOf(nameOf(text)))),
      folders: yield* ranksOf(
        yield* mapInSteps(this.catalog.tree.nodes, ({ path }) => natural(searchable(path))),
      ),
    };
    if (ranking) ranking.ranks = ranks;
  }
}
