import path from 'node:path';
import { describeError, errorCode, InputError } from '#shared/errors.ts';
import { DEFAULT_SETTINGS, type Settings } from '#shared/settings/settings.ts';
import { disk } from '../files/disk.ts';
import { dataPath } from './data-folder.ts';
import { parseSettings, SETTINGS_VERSION } from './parse-settings.ts';
import { writeAtomically } from './write-atomically.ts';

export interface LoadedSettings {
  settings: Settings;
  /** What the user must be told about the file. */
  notices: string[];
  /** False when writing would destroy a file that this version could not take in. */
  writable: boolean;
}

const settingsPath = (): string => dataPath('settings.json');

function write(settings: Settings): void {
  disk.makeFolders(dataPath());
  writeAtomically(settingsPath(), [
    `${JSON.stringify({ version: SETTINGS_VERSION, ...settings }, null, 2)}\n`,
  ]);
}

function setAside(bytes: Buffer, settings: Settings, problems: string[]): LoadedSettings {
  const damage = `The settings file is damaged: ${problems.slice(0, 3).join('; ')}.`;
  const advice = 'What could not be read is back at its default, so check your protected folders.';
  const aside = `${settingsPath()}.damaged-${Date.now()}`;
  try {
    writeAtomically(aside, [bytes]);
    // Another process may have mended and changed the file meanwhile.
    if (disk.readFile(settingsPath()).equals(bytes)) write(settings);
    return { settings, notices: [`${damage} It was set aside as ${aside}. ${advice}`], writable: true };
  } catch (error) {
    const failure = `${settingsPath()} could not be set aside: ${describeError(error)}.`;
    return { settings, notices: [`${damage} ${failure} ${advice}`], writable: false };
  }
}

/** Never throws: whatever cannot be read has its default, and a notice says so. */
export function readSettings(): LoadedSettings {
  let bytes: Buffer;
  try {
    bytes = disk.readFile(settingsPath());
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return { settings: DEFAULT_SETTINGS, notices: [], writable: true };
    const notice = `The settings in ${settingsPath()} cannot be read: ${describeError(error)}. The defaults apply, with no protected folders.`;
    return { settings: DEFAULT_SETTINGS, notices: [notice], writable: false };
  }
  const { settings, isNewer, problems } = parseSettings(bytes);
  if (isNewer) {
    const notice = `${settingsPath()} is from a newer Twinsweep. It is left as it is, so changes to the settings are not saved.`;
    return { settings, notices: [notice], writable: false };
  }
  return problems.length > 0
    ? setAside(bytes, settings, problems)
    : { settings, notices: [], writable: true };
}

/** Changes these fields in the file as it is now, so that what another process saved meanwhile stays. */
export function saveSettings(change: Partial<Settings>): LoadedSettings {
  const loaded = readSettings();
  const settings = { ...loaded.settings, ...change };
  try {
    if (loaded.writable) write(settings);
  } catch (error) {
    throw new InputError(`The settings could not be saved in ${settingsPath()}: ${describeError(error)}.`);
  }
  return { ...loaded, settings };
}

export function logPathOf({ logFolder, logName }: Settings): string {
  return path.join(logFolder ?? dataPath(), logName);
}
