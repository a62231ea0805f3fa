import { resolveFolder } from '#engine/files/typed-path.ts';
import { describeError } from '#shared/errors.ts';
import { notify, sendCommand } from '../app/mail.ts';
import { updateSettings } from '../settings/store.ts';

/** Scans these folders at once, in place of those in the sidebar. */
export function openFolders(paths: string[]): void {
  const roots = paths.flatMap((path) => {
    try {
      return [resolveFolder(path)];
    } catch (error) {
      notify(describeError(error));
      return [];
    }
  });
  if (roots.length === 0) return;
  updateSettings({ roots: [...new Set(roots)] });
  sendCommand('scan');
}
