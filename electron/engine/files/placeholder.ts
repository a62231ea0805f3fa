const SECTOR_BYTES = 512;
const WINDOWS_CLOUD_FOLDER = /\\(?:OneDrive|Dropbox|iCloud ?Drive|iCloud ?Photos|Box|Nextcloud)[^\\]*\\/i;

// On Linux a file with no blocks is merely sparse.
const PLATFORMS: NodeJS.Platform[] = ['win32', 'darwin'];
export const HAS_PLACEHOLDERS: boolean = PLATFORMS.includes(process.platform);

/** Whether a file stands in for one in the cloud. Opening it would download it. */
export function isPlaceholder(
  path: string,
  { size, blocks }: { size: number; blocks: number },
  platform: NodeJS.Platform = process.platform,
): boolean {
  if (!PLATFORMS.includes(platform)) return false;
  if (platform === 'darwin' && /\/\.[^/]+\.icloud$/.test(path)) return true;
  if (size === 0 || blocks > 0) return false;
  // NTFS keeps a tiny file inside its index entry, where it takes no blocks either.
  return platform === 'darwin' || size >= SECTOR_BYTES || WINDOWS_CLOUD_FOLDER.test(path);
}
