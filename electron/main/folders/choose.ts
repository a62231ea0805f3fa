import { homedir } from 'node:os';
import { dialog } from 'electron';
import { resolveFolder } from '#engine/files/typed-path.ts';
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
