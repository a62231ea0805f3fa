import { displayPath } from '../ui/format.ts';
import { showToast } from '../ui/toast.ts';

/** Says where an export went. Null is a cancelled dialog. */
export function announceSaved(file: string | null): void {
  if (file !== null) showToast(`Saved ${displayPath(file)}`);
}
