import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '#shared/errors.ts';
import { downloadedElectron } from '../../electron/launcher/installed.ts';

const DOWNLOAD_TIMEOUT_MS = 15 * 60_000;

/** Runs the package's own installer. Null when that fails, now or earlier, and the fallback can stand in. */
export async function downloadOfficial(electronPackage: string, cache: string): Promise<string | null> {
  const { version } = JSON.parse(readFileSync(path.join(electronPackage, 'package.json'), 'utf8'));
  const failure = path.join(cache, `download-failed-${version}.txt`);
  const installed = downloadedElectron(electronPackage);
  if (installed || existsSync(failure)) return installed;

  console.warn(`Downloading Electron ${version}…`);
  try {
    const installer = path.join(electronPackage, 'install.js');
    await promisify(execFile)(process.execPath, [installer], { timeout: DOWNLOAD_TIMEOUT_MS });
  } catch (error) {
    const details = (error as { stderr?: string }).stderr || String(error);
    const summary = `Electron ${version} could not be downloaded (${details.trim().split('\n')[0]}).`;
    if (process.platform !== 'linux' || process.arch !== 'x64') {
      throw new InputError(`${summary}\nTry again, or set TWINSWEEP_ELECTRON to an Electron executable.`);
    }
    console.warn(summary);
    writeFileSync(failure, details);
  }
  return downloadedElectron(electronPackage);
}
