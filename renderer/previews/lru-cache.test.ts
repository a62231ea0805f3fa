import { expect, test } from 'vitest';
import { LruCache } from './lru-cache.ts';

test('the least recently used go first, until the rest fits', () => {
  const cache = new LruCache(6, (text) => text.length);
  for (const key of 'abc') cache.set(key, key + key);
  cache.get('a');
  cache.set('d', 'ddd');
  expect([...'abcd'].map((key) => cache.get(key))).toEqual(['aa', undefined, undefined, 'ddd']);
});

test('a value that is replaced stops counting', () => {
  const cache = new LruCache(4, (text) => text.length);
  for (const key of 'abbb') cache.set(key, 'xx');
  expect(cache.get('a')).toBe('xx');
});
