import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import path from 'node:path';

export const commandPath = path.resolve(import.meta.dirname, '../out/cli.js');

/** Runs the built `twinsweep` command. */
export function twinsweep(args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], {
    maxBuffer: 1 << 30,
    ...options,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
