import { extensionOf } from '../file-kinds.ts';
import { nameOf } from '../paths.ts';
import type { Catalog } from './catalog.ts';
import { searchable } from './searchable.ts';
import { ranksOf, type Steps } from './text-ranks.ts';

const TEXTS_PER_STEP = 4096;

/** Numbers that order entries, or folders by id, as their text does. */
interface Ranks {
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
      if (this.#texts.push(searchable(this.catalog.path(this.#texts.length))) % TEXTS_PER_STEP === 0) yield;
    }
  }

  *#rank(): Steps {
    const ranking = this.#ranking;
    yield* this.#addTexts();
    const texts = this.#texts;
    const { nodes } = this.catalog.tree;
    const nameAt = (entry: number): string => nameOf(texts[entry] ?? '');
    const ranks = {
      names: yield* ranksOf(texts.length, nameAt),
      extensions: yield* ranksOf(texts.length, (entry) => extensionOf(nameAt(entry))),
      folders: yield* ranksOf(nodes.length, (id) => searchable(nodes[id]?.path ?? '')),
    };
    if (ranking) ranking.ranks = ranks;
  }
}
