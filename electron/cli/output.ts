import { type Chunks, coalesce } from '#engine/storage/write-atomically.ts';
import { describeError, errorCode } from '#shared/errors.ts';
import { plainText } from '#shared/plain-text.ts';
import { EXIT } from './exit-codes.ts';

// Unheard, a closed pipe or a full disk would end the process, perhaps in the middle of a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** One line of summary, warning or error. Names in it cannot drive the terminal. */
export function tell(line: string): void {
  process.stderr.write(`${plainText(line)}\n`);
}

/** Writes results to standard output, as fast as its reader takes them. A failure sets the exit status. */
export async function print(chunks: Chunks): Promise<void> {
  for (const bytes of coalesce(chunks)) {
    const error = await new Promise((resolve) => process.stdout.write(bytes, resolve));
    if (!error) continue;
    // `twinsweep scan | head` is no failure.
    if (errorCode(error) === 'EPIPE') return;
    tell(`twinsweep: Standard output cannot be written: ${describeError(error)}.`);
    process.exitCode = EXIT.incomplete;
    return;
  }
}
