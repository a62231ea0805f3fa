import { cacheBytes, clearCache } from '#engine/hashing/cache/cache-folder.ts';
import { dataPath } from '#engine/storage/data-folder.ts';
import { plainText } from '#shared/plain-text.ts';
import { formatSize } from '#shared/quantities.ts';
import { print } from '../output.ts';

export function runCache({ clear }: { clear?: boolean }): Promise<void> {
  const size = formatSize(cacheBytes());
  if (clear) clearCache();
  return print([`${clear ? `Cleared ${size} from` : `${size} in`} ${plainText(dataPath('cache'))}\n`]);
}
