import { existsSync, mkdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { lock } from 'proper-lockfile';
import { InputError } from '#shared/errors.ts';
import { projectRoot } from '../bundles.ts';
import { FALLBACK_NOTICE, fallbackRuntime } from './fallback.ts';
import { downloadOfficial, installedOfficial } from './official.ts';
import { checkLibraries, checkSandbox, sandboxArguments } from './system.ts';

export interface Runtime {
  executablePath: string;
  source: 'override' | 'official' | 'fallback';
}

function overriddenExecutable(env: NodeJS.ProcessEnv): string | null {
  const inDist = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' };
  const name = inDist[process.platform as keyof typeof inDist] ?? 'electron';
  const variable = ['TWINSWEEP_ELECTRON', 'ELECTRON_OVERRIDE_DIST_PATH'].find((key) => env[key]);
  if (!variable) return null;
  const given = path.resolve(env[variable] ?? '');
  const executable = statSync(given, { throwIfNoEntry: false })?.isDirectory()
    ? path.join(given, name)
    : given;
  if (!existsSync(executable)) throw new InputError(`${variable} is set, but ${executable} does not exist.`);
  return executable;
}

/** Finds Electron, fetching it on first use. Nothing is kept under HOME, which tests redirect. */
export async function findRuntime(root: string = projectRoot): Promise<Runtime> {
  const override = overriddenExecutable(process.env);
  if (override) return { executablePath: override, source: 'override' };
  const electronPackage = path.join(root, 'node_modules/electron');
  const installed = installedOfficial(electronPackage);
  if (installed) return { executablePath: installed, source: 'official' };

  const cache = path.join(root, 'node_modules/.cache/twinsweep');
  mkdirSync(cache, { recursive: true });
  const release = await lock(cache, {
    stale: 30_000,
    retries: { retries: 6000, factor: 1, minTimeout: 200 },
  });
  try {
    const official = await downloadOfficial(electronPackage, cache);
    if (official) return { executablePath: official, source: 'official' };
    return { executablePath: await fallbackRuntime(cache), source: 'fallback' };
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
