import { extensionOf, kindOf } from '#shared/file-kinds.ts';

const EVERYWHERE = 'bash command csh jar jnlp ksh php pl py pyc pyw pyz rb sh tcl zsh';
const BY_PLATFORM: Partial<Record<NodeJS.Platform, string>> = {
  win32:
    'ahk appinstaller application appref-ms appx appxbundle bat chm cmd com cpl diagcab exe gadget hta inf ins ' +
    'isp js jse library-ms lnk msc msh msi msix msixbundle msp mst pif ps1 ps2 psc1 psd1 psm1 rdp reg scf scr sct ' +
    'search-ms settingcontent-ms shb shs url vb vbe vbs ws wsc wsf wsh xbap xll',
  darwin:
    'action app applescript dmg fileloc inetloc mobileconfig mpkg osax pkg prefpane scpt scptd terminal tool ' +
    'webloc workflow',
};
// Wine registers itself for Windows programs.
const OTHER_UNIX = 'appimage bat bin deb desktop exe flatpak flatpakref lnk msi rpm run snap';

// A script, ELF, Windows' MZ, and Mach-O in its 32-bit, 64-bit and universal forms.
const PROGRAM_START = /^(2321|7f454c46|4d5a|c[ef]faedfe|feedfac[ef]|cafebabe)/;

export interface Openable {
  name: string;
  mode: number;
  /** The first four bytes, in hex. */
  start: string;
}

/** Whether opening this file with the system could run it, or install something. */
export function isExecutable({ name, mode, start }: Openable, platform: NodeJS.Platform): boolean {
  // Windows ignores dots and spaces at the end of a name, and runs a file that is called just ".exe".
  const extension = extensionOf(`_${platform === 'win32' ? name.replace(/[. ]+$/, '') : name}`);
  const extensions = `${EVERYWHERE} ${BY_PLATFORM[platform] ?? OTHER_UNIX}`.split(' ');
  if (extensions.includes(extension) || PROGRAM_START.test(start)) return true;
  // On FAT and NTFS drives every photo has the execute bit, so it counts only where the name says nothing.
  return platform !== 'win32' && (mode & 0o111) !== 0 && kindOf(name) === 'other';
}
