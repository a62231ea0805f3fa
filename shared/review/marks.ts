import { type Chooser, createChooser } from '../keep/rules.ts';
import type { Catalog, Entry } from './catalog.ts';
import type { Choices } from './choices.ts';
import { Fate, type FolderNode } from './folder-tree.ts';
import { type Item, type Layout, NONE } from './layout.ts';
import { MARKS, type Mark } from './rows.ts';

const [KEEP, PROTECTED, REMOVE, COVERED, STALE] = [0, 1, 2, 3, 4];

function fateAbove({ parent }: FolderNode): number {
  let fate: number = Fate.open;
  for (let node = parent; node; node = node.parent) fate = Math.max(fate, node.fate);
  return fate;
}

/**
 * The mark of every entry in a layout, from the flags on its folders, the rules and the choices. Each item
 * keeps a copy that is not stale and lies in no folder that is removed.
 */
export class Marks {
  readonly choose: Chooser<Entry>;
  // By item.
  readonly keeper: Int32Array;
  readonly removedCount: Int32Array;
  /** Files that lose their last name. */
  readonly freedCount: Int32Array;
  readonly #marks: Uint8Array;
  readonly #catalog: Catalog;

  constructor(
    readonly layout: Layout,
    private readonly choices: Choices,
  ) {
    const { catalog, count } = layout;
    this.#catalog = catalog;
    this.#marks = new Uint8Array(catalog.found.length);
    this.keeper = new Int32Array(count).fill(NONE);
    this.removedCount = new Int32Array(count);
    this.freedCount = new Int32Array(count);
    this.choose = this.#createChooser();

    let item = 0;
    for (; item < count && layout.areFolders(item); item++)
      if (layout.owner.at(item) === NONE) this.#decideFolders(item);
    for (const node of catalog.tree.nodes) node.fate = Math.max(node.fate, node.parent?.fate ?? Fate.open);
    for (; item < count; item++) if (layout.owner.at(item) === NONE) this.#decide(item);
  }

  of(entry: Entry): Mark {
    return MARKS[this.#marks[entry] ?? KEEP] as Mark;
  }

  stays(entry: Entry): boolean {
    return (this.#marks[entry] ?? KEEP) <= PROTECTED;
  }

  /** Whether it is its own item's to keep or remove. */
  isOpen(entry: Entry): boolean {
    return (this.#marks[entry] ?? KEEP) <= REMOVE;
  }

  /** The copies that the rules choose from. When every one is marked for removal, one of them still stays. */
  candidates(entries: Entry[]): Entry[] {
    if (entries.every(this.#isWilling)) return entries;
    const willing = entries.filter(this.#isWilling);
    return willing.length > 0 ? willing : entries.filter((entry) => this.isOpen(entry));
  }

  /** Why a copy stays even where the rules choose another, or nothing. */
  reasonToSpare(entry: Entry): string {
    const choice = this.choices.byHand.get(entry);
    const place = this.#catalog.place(entry);
    if (choice === 'keep') return 'your choice';
    if (place.holdsKept && this.#catalog.isFolder(entry)) return 'holds a kept file';
    if (this.#catalog.intentional.has(entry)) return 'intentional';
    if (choice === 'remove') return '';
    if (place.alwaysKept) return 'always kept here';
    return place.keptByHand ? 'in a folder you keep' : '';
  }

  readonly #isWilling = (entry: Entry): boolean =>
    this.isOpen(entry) && (this.choices.byHand.get(entry) !== 'remove' || this.#isProtected(entry));

  #isProtected(entry: Entry): boolean {
    const place = this.#catalog.place(entry);
    return place.protected || (place.holdsProtected && this.#catalog.isFolder(entry));
  }

  #createChooser(): Chooser<Entry> {
    const { layout } = this;
    const { catalog } = layout;
    const { rules, keepIn, prefer, avoid } = this.choices.rules;
    const isInKeptFolder = (entry: Entry): boolean => {
      const place = catalog.place(entry);
      return (catalog.isFolder(entry) ? fateAbove(place) : place.fate) === Fate.kept || place.keptByHand;
    };
    return createChooser<Entry>(rules, {
      protected: catalog.tree.nodes.some((node) => node.protected)
        ? (entry) => (this.#isProtected(entry) ? 0 : 1)
        : null,
      preferred: keepIn.length + prefer.length > 0 ? (entry) => catalog.place(entry).preferRank : null,
      avoided: avoid.length > 0 ? (entry) => (catalog.place(entry).avoided ? 1 : 0) : null,
      'whole-folder': (entry) => (isInKeptFolder(entry) ? 0 : 1),
      linked: (entry) => -catalog.linked.at(entry),
      'original-name': (entry) => (layout.isNamedAsCopy(entry) ? 1 : 0),
      oldest: (entry) => catalog.mtimeMs.at(entry),
      newest: (entry) => -catalog.mtimeMs.at(entry),
      shallowest: (entry) => catalog.place(entry).depth,
      'first-folder': (entry) => catalog.root.at(entry),
    });
  }

  #decideFolders(item: Item): void {
    const catalog = this.#catalog;
    const entries = this.layout.entries(item);
    for (const entry of entries) catalog.place(entry).fate = fateAbove(catalog.place(entry));
    this.#decide(item);
    for (const entry of entries) {
      if (this.#marks[entry] === REMOVE) catalog.place(entry).fate = Fate.removed;
      else if (entry === this.keeper[item]) catalog.place(entry).fate = Fate.kept;
    }
  }

  #decide(item: Item): void {
    const catalog = this.#catalog;
    const marks = this.#marks;
    const entries = this.layout.entries(item);
    let hasLinks = this.layout.copies.at(item) < entries.length;
    for (const entry of entries) {
      if (catalog.place(entry).fate === Fate.removed) marks[entry] = COVERED;
      else marks[entry] = catalog.stale.has(entry) ? STALE : REMOVE;
      hasLinks ||= catalog.links.at(entry) > 1;
    }
    const candidates = this.candidates(entries);
    const keeper = candidates.length > 0 ? this.choose(candidates) : NONE;
    let removed = 0;
    for (const entry of entries) {
      if (marks[entry] !== REMOVE) continue;
      if (this.#isProtected(entry)) marks[entry] = PROTECTED;
      else if (entry === keeper || this.reasonToSpare(entry)) marks[entry] = KEEP;
      else removed++;
    }
    this.keeper[item] = keeper;
    this.removedCount[item] = this.freedCount[item] = removed;
    if (hasLinks) this.#settleHardLinks(item, entries);
  }

  /** Names of one file stay or go together, and free its space only if it has no other. */
  #settleHardLinks(item: Item, entries: Entry[]): void {
    const { copy, links } = this.#catalog;
    const staying = new Set(entries.filter((entry) => this.stays(entry)).map((entry) => copy.at(entry)));
    const namesGone = new Map<number, number>();
    let [removed, freed] = [0, 0];
    for (const entry of entries.filter((member) => this.#marks[member] === REMOVE)) {
      if (staying.has(copy.at(entry))) {
        this.#marks[entry] = KEEP;
        continue;
      }
      const count = (namesGone.get(copy.at(entry)) ?? 0) + 1;
      namesGone.set(copy.at(entry), count);
      removed++;
      if (count === links.at(entry)) freed++;
    }
    this.removedCount[item] = removed;
    this.freedCount[item] = freed;
  }
}
