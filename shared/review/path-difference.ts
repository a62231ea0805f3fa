const SEPARATORS = '/\\';
const WORD_ENDS = '/\\ ._-';

/**
 * How many characters all of these paths share at their start and at their end. Both stop between words, so
 * that "2019" and "2020" differ as wholes and no character is cut in two.
 */
export function sharedEnds(paths: readonly string[]): { start: number; end: number } {
  const [first = ''] = paths;
  let start = first.length;
  let end = first.length;
  let shortest = first.length;
  for (const path of paths) {
    let same = 0;
    while (same < start && path[same] === first[same]) same++;
    start = same;
    for (same = 0; same < end && path.at(-1 - same) === first.at(-1 - same); ) same++;
    end = same;
    shortest = Math.min(shortest, path.length);
  }
  const endsWord = (path: string): boolean => start === path.length || WORD_ENDS.includes(path.charAt(start));
  if (!paths.every(endsWord)) while (start > 0 && !WORD_ENDS.includes(first.charAt(start - 1))) start--;
  // The slash between an extra folder and the name belongs to both ends.
  const sharesSlash = SEPARATORS.includes(first.charAt(start - 1)) ? 1 : 0;
  end = Math.min(end, shortest - start + sharesSlash);
  while (end > 0 && !WORD_ENDS.includes(first.charAt(first.length - end))) end--;
  return { start, end };
}
