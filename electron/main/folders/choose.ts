import { homedir } from 'node:os';
import path from 'node:path';
import { dialog } from 'electron';
import { resolveFolder } from '#engine/files/typed-path.ts';
import { describeError } from '#shared/errors.ts';
import { folderOf } from '#shared/paths.ts';
import { dialogParent } from '../app/window.ts';

// Newer Electrons forget where the last dialog was.
let lastPlace = homedir();

/** Real paths from the system's folder dialog. None if it is cancelled. */
export async function chooseFolders(title: string, multiple: boolean): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(dialogParent(), {
    title,
    defaultPath: lastPlace,
    properties: multiple ? ['openDirectory', 'multiSelections'] : ['openDirectory', 'createDirectory'],
  });
  const folders = canceled ? [] : filePaths.map(resolveFolder);
  if (folders[0]) lastPlace = folderOf(folders[0]);
  return folders;
}

/** Paths from the system's file dialog. None if it is cancelled. */
export async function chooseFiles(title: string, multiple: boolean): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(dialogParent(), {
    title,
    defaultPath: lastPlace,
    properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
  });
  if (!canceled && filePaths[0]) lastPlace = folderOf(filePaths[0]);
  return canceled ? [] : filePaths;
}

/** Asks where to save, suggesting a name or a whole path, and saves there. Null if it is cancelled. */
export async function saveAs(
  title: string,
  suggestion: string,
  save: (file: string) => Promise<void>,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(dialogParent(), {
    title,
    defaultPath: path.resolve(lastPlace, suggestion),
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return null;
  lastPlace = folderOf(filePath);
  await save(filePath).catch((error) => {
    throw new Error(`${filePath} could not be saved: ${describeError(error)}.`);
  });
  return filePath;
}
