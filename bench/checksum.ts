import { readFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../scripts/bundles.ts';
import type { Figure } from './figure.ts';
import { type Invocation, measure, median, outputFile } from './measure.ts';
import type { BenchOptions } from './scan.ts';
import { seededTree } from './trees.ts';

/** SHA-256 of a 2 GB file in the page cache, whole process, against OpenSSL's own command. */
export function benchChecksum({ runs, electron }: BenchOptions): Figure[] {
  const file = path.join(seededTree('single'), 'year-0/album-0/file-0.img');
  const ours = (runtime: string): Invocation => ({
    argv: [runtime, path.join(projectRoot, 'out/cli.js'), 'hash', file],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
  const entrants = Object.entries({
    'openssl dgst -sha256': { argv: ['openssl', 'dgst', '-sha256', '-r', file] },
    'twinsweep hash': ours(process.execPath),
    'twinsweep hash, on Electron': ours(electron),
  }).map(([name, invocation]) => ({ name, invocation, seconds: [] as number[] }));

  const digests = new Set<string>();
  // Round 0 only warms the cache.
  for (let round = 0; round <= runs; round++) {
    for (const { invocation, seconds } of entrants) {
      const sample = measure(invocation);
      digests.add(readFileSync(outputFile, 'utf8').slice(0, 64));
      if (round > 0) seconds.push(sample.seconds);
    }
  }
  if (digests.size !== 1) throw new Error(`The tools disagree on the digest: ${[...digests].join(', ')}.`);

  console.log('\nSHA-256 of 2 GB: every tool gives the same digest');
  for (const { name, seconds } of entrants)
    console.log(`  ${name.padEnd(28)}${median(seconds).toFixed(2).padStart(8)} s`);
  const [baseline, ...others] = entrants;
  return others.map(({ name, seconds }) => ({
    name: `SHA-256 of 2 GB: ${name} ÷ openssl`,
    value: median(seconds) / median(baseline?.seconds ?? []),
    atMost: 1.3,
  }));
}
