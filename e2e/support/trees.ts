/** `count` small files, each with one copy. */
export function manyPairs(count: number): Record<string, string> {
  const names = (at: number) => [`${at}.txt`, `${at} - copy.txt`].map((name) => [name, `content ${at}`]);
  return Object.fromEntries(Array.from({ length: count }, (_, at) => names(at)).flat());
}
