import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { InputError } from '#shared/errors.ts';
import { hasDisplay } from '../../electron/launcher/system.ts';

export function requireDisplay(): void {
  if (hasDisplay()) return;
  throw new InputError(`There is no display to open the window on: neither DISPLAY nor WAYLAND_DISPLAY is set.
  Run this in a desktop session, or connect with: ssh -X
  To run it unseen: xvfb-run -a npm start
  To work without a window: npm run build && node out/cli.js --help`);
}

/**
 * Starts Xvfb if there is no display, and sets DISPLAY for this process and its children. Xvfb stops when
 * this process exits.
 */
export async function ensureDisplay(): Promise<void> {
  if (hasDisplay()) return;
  // With -displayfd, Xvfb picks a free number and prints it once it accepts clients.
  const options = ['-displayfd', '1', '-screen', '0', '2880x1800x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  process.once('exit', () => server.kill());
  const number = await new Promise<string>((resolve, reject) => {
    server.stdout.once('data', (line) => resolve(String(line).trim()));
    server.once('exit', (code) => reject(new InputError(`Xvfb could not start (exit code ${code}).`)));
    server.once('error', () =>
      reject(new InputError('There is no display, and no Xvfb to stand in: sudo apt-get install xvfb')),
    );
  });
  server.unref();
  (server.stdout as Socket).unref();
  process.env.DISPLAY = `:${number}`;
}
