import { expect, test } from 'vitest';
import { isSystemFolder } from './system-folders.ts';

test.for([
  [
    'linux',
    ['/', '/usr', '/etc/a', '/var/lib/x', '/lib64/y'],
    ['/home/ana', '/usr2', '/tmp/a', '/var/tmp/a', '/run/media/ana/usb', '/var/home/ana'],
  ],
  [
    'darwin',
    ['/System/x', '/applications', '/Users/ana/Library/Mail'],
    ['/Users/ana/Pictures', '/Volumes/usr', '/Users/ana/Library/CloudStorage/x'],
  ],
  [
    'win32',
    ['C:\\', 'c:\\windows\\x', 'D:\\Program Files (x86)', 'C:\\Users\\ana\\AppData\\x'],
    ['D:\\', 'C:\\Users\\ana', 'C:\\Windows backup'],
  ],
])('system folders on %s', ([platform, system, own]) => {
  expect([...system, ...own].filter((folder) => isSystemFolder(folder, platform))).toEqual(system);
});
