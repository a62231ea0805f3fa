/**
 * A long list of plain data in shared memory. It passes through a thread at no cost, where cloning 200,000
 * objects would stall it for seconds, and any part of it can be read alone.
 */
export interface SharedList<Item> {
  /** The items as JSON, one after the other. */
  bytes: Uint8Array;
  ends: Float64Array;
  /** Never set: it only carries the type. */
  item?: Item;
}

export function shareList<Item extends object>(items: readonly Item[]): SharedList<Item> {
  const texts = items.map((item) => JSON.stringify(item));
  const ends = new Float64Array(new SharedArrayBuffer(8 * texts.length));
  const size = texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  const bytes = Buffer.from(new SharedArrayBuffer(size));
  let end = 0;
  texts.forEach((text, index) => {
    end += bytes.write(text, end);
    ends[index] = end;
  });
  return { bytes, ends };
}

export function itemsOf<Item>({ bytes, ends }: SharedList<Item>, start = 0, count = Infinity): Item[] {
  const text = Buffer.from(bytes.buffer);
  const items: Item[] = [];
  for (let index = start; index < Math.min(start + count, ends.length); index++) {
    items.push(JSON.parse(text.toString('utf8', index === 0 ? 0 : ends[index - 1], ends[index])));
  }
  return items;
}
