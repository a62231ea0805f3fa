import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { lock } from 'proper-lockfile';
import {
  downloadedElectron,
  fallbackElectron,
  overriddenElectron,
} from '../../electron/launcher/installed.ts';
import { checkLibraries, checkSandbox, sandboxArguments } from '../../electron/launcher/system.ts';
import { projectRoot } from '../bundles.ts';
import { FALLBACK_NOTICE, prepareFallback } from './fallback.ts';
import { downloadOfficial } from './official.ts';

export interface Runtime {
  executablePath: string;
  source: 'override' | 'official' | 'fallback';
}

/** Finds Electron, fetching it on first use. */
export async function findRuntime(root: string = projectRoot): Promise<Runtime> {
  const override = overriddenElectron();
  if (override) return { executablePath: override, source: 'override' };
  const electronPackage = path.join(root, 'node_modules/electron');
  const installed = downloadedElectron(electronPackage);
  if (installed) return { executablePath: installed, source: 'official' };

  const fallback = fallbackElectron(root);
  const cache = path.resolve(fallback, '../..');
  mkdirSync(cache, { recursive: true });
  const release = await lock(cache, {
    stale: 30_000,
    retries: { retries: 6000, factor: 1, minTimeout: 200 },
  });
  try {
    const official = await downloadOfficial(electronPackage, cache);
    if (official) return { executablePath: official, source: 'official' };
    if (!existsSync(fallback)) await prepareFallback(path.dirname(fallback));
    return { executablePath: fallback, source: 'fallback' };
  } finally {
    await release();
  }
}

/**
 * An Electron that this machine can start, and the arguments that go before the app's own. Playwright turns
 * the sandbox off for everyone unless it is also given `chromiumSandbox: true`.
 */
export async function prepareElectron(): Promise<Runtime & { args: string[] }> {
  const runtime = await findRuntime();
  // Child processes inherit the variable, so a test run shows the notice and checks the system once.
  if (process.env.TWINSWEEP_CHECKED_ELECTRON !== runtime.executablePath) {
    if (runtime.source === 'fallback') console.warn(FALLBACK_NOTICE);
    checkLibraries(runtime.executablePath);
    checkSandbox(runtime.executablePath);
    process.env.TWINSWEEP_CHECKED_ELECTRON = runtime.executablePath;
  }
  // Editors built on Electron set this in their terminals, and it would make ours a plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  return { ...runtime, args: sandboxArguments() };
}
