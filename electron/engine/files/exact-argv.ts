import { disk } from './disk.ts';
import { pathFromBytes, pathToBytes } from './path-bytes.ts';

/** `process.argv`, in which Node replaces bytes that are not UTF-8. Linux still has the originals. */
export function exactArgv(): string[] {
  const { argv } = process;
  if (process.platform !== 'linux' || !argv.some((argument) => argument.includes('\ufffd'))) return argv;
  const originals = pathFromBytes(disk.readFile('/proc/self/cmdline')).split('\0').slice(0, -1);
  return argv.map((argument, at) => {
    // From the end, because Node takes its own options out. Chromium may have rewritten the line.
    const original = originals.at(at - argv.length) ?? argument;
    return pathToBytes(original).toString() === argument ? original : argument;
  });
}
