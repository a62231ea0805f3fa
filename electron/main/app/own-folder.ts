import { app, dialog } from 'electron';
import { disk } from '#engine/files/disk.ts';
import { dataPath } from '#engine/storage/data-folder.ts';
import { describeError } from '#shared/errors.ts';

/**
 * Moves Electron's own files into the data folder. Its lock is among them, so there is one instance for each
 * data folder. Where that cannot be written, the lock would fail and the app end without a word.
 */
export function adoptDataFolder(): boolean {
  try {
    disk.makeFolders(dataPath('window'), 0o700);
    disk.requireWritable(dataPath('window'));
    app.setPath('userData', dataPath('window'));
    return true;
  } catch (error) {
    const message = `The data folder ${dataPath()} cannot be used: ${describeError(error)}. Set TWINSWEEP_HOME to another folder.`;
    console.error(message);
    void app
      .whenReady()
      .then(() => dialog.showMessageBox({ type: 'error', title: 'Twinsweep', message }))
      .finally(() => app.exit(2));
    return false;
  }
}
