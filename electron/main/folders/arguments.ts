import { absolutePath, unwrapPasted } from '#engine/files/typed-path.ts';

/**
 * The absolute paths named on a command line, without Chromium's switches. When Electron runs a checkout,
 * the first name is the app itself.
 */
export function namedPaths(argv: string[], runsCheckout: boolean): string[] {
  const given = argv.slice(1);
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const names = [...given.slice(0, end).filter((word) => !word.startsWith('-')), ...given.slice(end + 1)];
  return names
    .slice(runsCheckout ? 1 : 0)
    .filter((name) => name !== '')
    .map((name) => absolutePath(name.startsWith('file://') ? unwrapPasted(name) : name));
}
