const UNITS: [string, number][] = [
  ['GB', 1e9],
  ['GiB', 2 ** 30],
  ['MB', 1e6],
  ['MiB', 2 ** 20],
  ['KB', 1e3],
  ['KiB', 2 ** 10],
];

/** A size that reads back as exactly the same number, which a rounded one would not. */
export function exactSize(bytes: number): string {
  const fits = ([, factor]: [string, number]): boolean => bytes >= factor && (bytes * 10) % factor === 0;
  const [unit, factor] = UNITS.find(fits) ?? ['B', 1];
  return `${bytes / factor} ${unit}`;
}

/** Splits at commas and semicolons, except those inside a glob's own braces or brackets. */
export function splitGlobs(text: string): string[] {
  const globs = text.match(/(?:\{[^}]*\}|\[[^\]]*\]|[^,;])+/g) ?? [];
  return globs.map((glob) => glob.trim().replace(/^"(.*)"$/, '$1')).filter((glob) => glob !== '');
}
