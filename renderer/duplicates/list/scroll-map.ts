// Chromium cannot make an element taller than about 33 million device pixels, and 200,000 groups are. So a
// long list scrolls on a shorter track: the wheel and the keys move it pixel for pixel, the thumb in proportion.

const LONGEST_TRACK = 3_000_000;
/** Near its ends the track is the list itself, so that the wheel reaches the first and last rows. */
const EXACT_ENDS = 100_000;

export function trackHeight(listHeight: number): number {
  return Math.min(listHeight, LONGEST_TRACK);
}

/** Carries a position over from a length of `from` to one of `to`. */
export function mapPosition(position: number, from: number, to: number): number {
  if (from === to || position <= EXACT_ENDS) return position;
  if (position >= from - EXACT_ENDS) return to - (from - position);
  return Math.round(EXACT_ENDS + ((position - EXACT_ENDS) * (to - 2 * EXACT_ENDS)) / (from - 2 * EXACT_ENDS));
}
