/** Spreads a whole number of up to 53 bits over 32. */
export function mix(value: number, seed = 0): number {
  const folded = Math.imul((value | 0) ^ seed, 0x9e3779b1) ^ ((value / 2 ** 32) | 0);
  return Math.imul(folded ^ (folded >>> 15), 0x85ebca6b) ^ (folded >>> 13);
}

type HashOf = (id: number) => number;
type AreEqual = (a: number, b: number) => boolean;

/** For each position in `ids`, the position of the previous equal id plus one, or 0 if there is none. */
function chainEquals(ids: Int32Array, hashOf: HashOf, areEqual: AreEqual): Int32Array {
  const mask = (1 << Math.ceil(Math.log2(ids.length * 1.5 + 2))) - 1;
  const lastInSlot = new Int32Array(mask + 1);
  // Telling most neighbours apart by these spares a trip to their rows, which lie all over memory.
  const hashes = new Int32Array(ids.length);
  const previous = new Int32Array(ids.length);
  for (let position = 0; position < ids.length; position++) {
    const id = ids[position] ?? 0;
    const hash = hashOf(id) | 0;
    let slot = hash & mask;
    let last = lastInSlot[slot] ?? 0;
    while (last !== 0 && (hashes[last - 1] !== hash || !areEqual(ids[last - 1] ?? 0, id))) {
      slot = (slot + 1) & mask;
      last = lastInSlot[slot] ?? 0;
    }
    hashes[position] = hash;
    previous[position] = last;
    lastInSlot[slot] = position + 1;
  }
  return previous;
}

/** Takes the chain that ends at `last` out of `previous`. */
function takeChain(ids: Int32Array, previous: Int32Array, last: number): number[] {
  const set: number[] = [];
  for (let at = last; at !== 0; ) {
    set.push(ids[at - 1] ?? 0);
    const next = previous[at - 1] ?? 0;
    previous[at - 1] = 0;
    at = next;
  }
  return set.reverse();
}

/**
 * The sets of two or more equal ids, each in the order given. It works in typed arrays, and hands the sets out one
 * at a time: a Map with a key for each of a million files would outweigh the files' own rows.
 */
export function* partition(ids: Int32Array, hashOf: HashOf, areEqual: AreEqual): Generator<number[]> {
  const previous = chainEquals(ids, hashOf, areEqual);
  for (let last = ids.length; last > 0; last--) {
    if (previous[last - 1] !== 0) yield takeChain(ids, previous, last);
  }
}
