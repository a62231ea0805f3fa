import { once } from 'node:events';
import { type Chunks, coalesce } from '#engine/storage/write-atomically.ts';
import { errorCode } from '#shared/errors.ts';
import { plainText } from '#shared/plain-text.ts';

/** One line of summary, warning or error. Names in it cannot drive the terminal. */
export function tell(line: string): void {
  process.stderr.write(`${plainText(line)}\n`);
}

function ignoreClosedPipe(error: unknown): void {
  // `twinsweep scan | head` is no failure.
  if (errorCode(error) !== 'EPIPE') throw error;
}

/** Writes results to standard output, as fast as its reader takes them. */
export async function print(chunks: Chunks): Promise<void> {
  const { stdout } = process;
  if (!stdout.listeners('error').includes(ignoreClosedPipe)) stdout.on('error', ignoreClosedPipe);
  for (const bytes of coalesce(chunks)) {
    if (stdout.destroyed) return;
    if (!stdout.write(bytes)) await once(stdout, 'drain').catch(ignoreClosedPipe);
  }
}
