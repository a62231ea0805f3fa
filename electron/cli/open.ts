import { resolveFolder } from '#engine/files/typed-path.ts';
import { describeError } from '#shared/errors.ts';
import { openWindow } from '../launcher/open-window.ts';
import { EXIT } from './exit-codes.ts';
import { tell } from './output.ts';

export async function runOpen(typed: string[]): Promise<void> {
  const folders = typed.map(resolveFolder);
  try {
    await openWindow(folders);
  } catch (error) {
    // These messages give their remedies on lines of their own.
    for (const line of `twinsweep: ${describeError(error)}`.split('\n')) tell(line);
    process.exitCode = EXIT.couldNotStart;
  }
}
