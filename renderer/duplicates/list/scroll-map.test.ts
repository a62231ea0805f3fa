import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapPosition, trackHeight } from './scroll-map.ts';

test('a track reaches both ends of any list, and never runs backwards', () => {
  const heights = fc.integer({ min: 1000, max: 2_000_000_000 });
  fc.assert(
    fc.property(heights, fc.nat(), fc.nat(), (total, a, b) => {
      const track = trackHeight(total);
      const inList = (position: number) => mapPosition(position, track, total);
      const [low, high] = [a % track, b % track].sort((x, y) => x - y);
      expect([inList(0), inList(track - 600)]).toEqual([0, total - 600]);
      expect(inList(low)).toBeLessThanOrEqual(inList(high));
      expect(mapPosition(inList(low), total, track)).toBe(low);
    }),
    { seed: 1 },
  );
});
