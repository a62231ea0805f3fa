import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { tempTree } from '#testing/temp-tree.ts';
import { findRuntime } from './runtime.ts';

const FALLBACK = 'node_modules/.cache/twinsweep/fallback/electron';
const COUNT_RUN = `const fs = require('fs'); process.chdir(__dirname); fs.appendFileSync('runs', 'x');`;
const SUCCEEDS = `fs.mkdirSync('dist'); fs.writeFileSync('dist/app', ''); fs.writeFileSync('path.txt', 'app');`;
const FAILS = `console.error('fetch failed'); process.exit(1);`;

/** A checkout whose `electron` package has this installer, and whose fallback is ready. */
function checkout(installer) {
  const root = tempTree({
    'node_modules/electron/package.json': '{ "version": "45.0.0" }',
    'node_modules/electron/install.js': COUNT_RUN + installer,
    [FALLBACK]: '',
  });
  return { root, runs: () => readFileSync(path.join(root, 'node_modules/electron/runs')).length };
}

beforeEach(() => {
  for (const name of ['TWINSWEEP_ELECTRON', 'ELECTRON_OVERRIDE_DIST_PATH']) vi.stubEnv(name, '');
  vi.spyOn(console, 'warn').mockReturnValue();
});

test('the environment comes first, and a wrong value is refused', async () => {
  const { root } = checkout(SUCCEEDS);
  const executablePath = path.join(root, FALLBACK);
  vi.stubEnv('TWINSWEEP_ELECTRON', executablePath);
  expect(await findRuntime(root)).toEqual({ executablePath, source: 'override' });
  vi.stubEnv('TWINSWEEP_ELECTRON', path.join(root, 'missing'));
  await expect(findRuntime(root)).rejects.toThrow(/TWINSWEEP_ELECTRON is set to .*missing/);
});

test('two starts at once download once', async () => {
  const { root, runs } = checkout(SUCCEEDS);
  const official = { executablePath: path.join(root, 'node_modules/electron/dist/app'), source: 'official' };
  expect(await Promise.all([findRuntime(root), findRuntime(root)])).toEqual([official, official]);
  expect(runs()).toBe(1);
});

test.runIf(process.platform === 'linux' && process.arch === 'x64')(
  'a failed download is remembered',
  async () => {
    const { root, runs } = checkout(FAILS);
    const fallback = { executablePath: path.join(root, FALLBACK), source: 'fallback' };
    expect([await findRuntime(root), await findRuntime(root)]).toEqual([fallback, fallback]);
    expect(runs()).toBe(1);
  },
);
