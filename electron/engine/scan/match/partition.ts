/** Spreads a whole number of up to 53 bits over 32. */
export function mix(value: number, seed = 0): number {
  const folded = Math.imul((value | 0) ^ seed, 0x9e3779b1) ^ ((value / 2 ** 32) | 0);
  return Math.imul(folded ^ (folded >>> 15), 0x85ebca6b) ^ (folded >>> 13);
}

type HashOf = (id: number) => number;
type AreEqual = (a: number, b: number) => boolean;

/** For each position in `ids`, the position of the previous equal id plus one, or 0 if there is none. */
function chainEquals(ids: Uint32Array, hashOf: HashOf, areEqual: AreEqual): Uint32Array {
  const mask = 2 ** Math.ceil(Math.log2(ids.length * 1.5 + 2)) - 1;
  const lastInSlot = new Uint32Array(mask + 1);
  const previous = new Uint32Array(ids.length);
  for (let position = 0; position < ids.length; position++) {
    const id = ids[position] ?? 0;
    let slot = hashOf(id) & mask;
    let last = lastInSlot[slot] ?? 0;
    while (last !== 0 && !areEqual(ids[last - 1] ?? 0, id)) {
      slot = (slot + 1) & mask;
      last = lastInSlot[slot] ?? 0;
    }
    previous[position] = last;
    lastInSlot[slot] = position + 1;
  }
  return previous;
}

/**
 * The sets of two or more equal ids, each in the order given. It works in typed arrays, and hands the sets out one
 * at a time: a Map with a key for each of a million files would outweigh the files' own rows.
 */
export function* partition(ids: Uint32Array, hashOf: HashOf, areEqual: AreEqual): Generator<Uint32Array> {
  const previous = chainEquals(ids, hashOf, areEqual);
  const members = new Uint32Array(ids.length);
  let start = members.length;
  for (let last = ids.length; last > 0; last--) {
    if (previous[last - 1] === 0) continue;
    const end = start;
    for (let at = last; at !== 0; ) {
      members[--start] = ids[at - 1] ?? 0;
      const next = previous[at - 1] ?? 0;
      previous[at - 1] = 0;
      at = next;
    }
    yield members.subarray(start, end);
  }
}

export function flatten(sets: readonly Uint32Array[]): Uint32Array {
  const ids = new Uint32Array(sets.reduce((sum, set) => sum + set.length, 0));
  let at = 0;
  for (const set of sets) {
    ids.set(set, at);
    at += set.length;
  }
  return ids;
}

/** A typed array's own `filter` gathers its result in a plain array first, which is slow and large. */
export function filterIds(ids: Uint32Array, wanted: (id: number) => boolean): Uint32Array {
  const kept = new Uint32Array(ids.length);
  let count = 0;
  for (let at = 0; at < ids.length; at++) if (wanted(ids[at] ?? 0)) kept[count++] = ids[at] ?? 0;
  return kept.subarray(0, count);
}
