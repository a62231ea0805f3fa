import fc from 'fast-check';
import { expect, test } from 'vitest';
import { itemsOf, shareList } from './shared-list.ts';

const character = fc.constantFrom('a', 'é', '😀', '"', '\n', '\udcff');
const item = fc.record({ path: fc.string({ unit: character }), size: fc.maxSafeNat() });

test('any part of a shared list reads back exactly, in another thread too', () => {
  const property = fc.property(fc.array(item), fc.nat(12), fc.nat(12), (items, start, count) => {
    const received = structuredClone(shareList(items));
    expect(itemsOf(received)).toEqual(items);
    expect(itemsOf(received, start, count)).toEqual(items.slice(start, start + count));
  });
  fc.assert(property, { seed: 7 });
});
