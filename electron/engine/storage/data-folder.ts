import { homedir } from 'node:os';
import path from 'node:path';
import { absolutePath } from '../files/typed-path.ts';

export function defaultDataFolder(platform: NodeJS.Platform, env: NodeJS.ProcessEnv, home: string): string {
  if (platform === 'win32')
    return path.win32.join(env.LOCALAPPDATA || `${home}\\AppData\\Local`, 'Twinsweep');
  if (platform === 'darwin') return path.posix.join(home, 'Library/Application Support/Twinsweep');
  return path.posix.join(xdgDataHome(env, home), 'twinsweep');
}

/** The XDG specification says to ignore a relative value. */
export function xdgDataHome(env: NodeJS.ProcessEnv = process.env, home: string = homedir()): string {
  return env.XDG_DATA_HOME?.startsWith('/') ? env.XDG_DATA_HOME : path.posix.join(home, '.local/share');
}

/** A place in the folder that the window and the command share. It may not exist yet. */
export function dataPath(...parts: string[]): string {
  const override = process.env.TWINSWEEP_HOME;
  const folder = override
    ? absolutePath(override)
    : defaultDataFolder(process.platform, process.env, homedir());
  return path.join(folder, ...parts);
}
