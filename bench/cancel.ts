import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXIT } from '../electron/cli/exit-codes.ts';
import { projectRoot } from '../scripts/bundles.ts';
import type { Figure } from './figure.ts';
import { median } from './measure.ts';
import type { BenchOptions } from './scan.ts';
import { benchFolder } from './trees.ts';

async function timeCancel(root: string): Promise<number> {
  const scan = spawn(process.execPath, [path.join(projectRoot, 'out/cli.js'), 'scan', '--no-cache', root], {
    stdio: 'ignore',
  });
  const ended = once(scan, 'exit');
  await sleep(1000);
  const start = performance.now();
  scan.kill('SIGINT');
  const [status] = await ended;
  if (status !== EXIT.interrupted) throw new Error(`The cancelled scan ended with status ${status}.`);
  return performance.now() - start;
}

/** From Ctrl+C, in the middle of two sparse files of a terabyte, until the command has ended. */
export async function benchCancel({ runs }: BenchOptions): Promise<Figure[]> {
  const root = mkdtempSync(path.join(benchFolder, 'cancel-'));
  try {
    for (const name of ['a', 'b']) {
      writeFileSync(path.join(root, name), '');
      truncateSync(path.join(root, name), 1e12);
    }
    const times: number[] = [];
    for (let run = 0; run < runs; run++) times.push(await timeCancel(root));
    return [{ name: 'cancelling inside a huge file, ms', value: median(times), atMost: 500 }];
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
