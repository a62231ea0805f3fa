const SYSTEM_FOLDERS: Partial<Record<NodeJS.Platform, RegExp>> = {
  win32:
    /^(?:c:\\?$|[a-z]:\\(?:Windows|Program Files(?: \(x86\))?|ProgramData|System Volume Information|Users\\[^\\]+\\AppData)(?:\\|$))/i,
  darwin:
    /^\/(?:$|(?:System|Library|Applications|bin|sbin|usr|opt|(?:private\/)?etc|(?:private\/)?var(?!\/(?:tmp|folders)(?:\/|$))|Users\/[^/]+\/Library(?!\/(?:CloudStorage|Mobile Documents)(?:\/|$)))(?:\/|$))/i,
};
const UNIX_SYSTEM_FOLDERS =
  /^\/(?:$|(?:bin|boot|etc|lib(?:32|64|x32)?|nix|opt|proc|sbin|snap|sys|usr|dev(?!\/shm(?:\/|$))|run(?!\/(?:media|user)\/)|var(?!\/(?:tmp|home|mnt)(?:\/|$)))(?:\/|$))/;

/** Whether a real path belongs to the system or to installed programs, which need their duplicates. */
export function isSystemFolder(path: string, platform: NodeJS.Platform = process.platform): boolean {
  return (SYSTEM_FOLDERS[platform] ?? UNIX_SYSTEM_FOLDERS).test(path);
}
