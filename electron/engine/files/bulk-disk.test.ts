import { lstatSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tempTree } from '#testing/temp-tree.ts';
import {
  bulkDisk,
  callsOn,
  EntryFacts,
  isFile,
  isFolder,
  isLink,
  knownBinding,
  publicCalls,
} from './bulk-disk.ts';
import { disk } from './disk.ts';
import { toNativePath } from './path-bytes.ts';

describe.for([
  ['the calls in use', bulkDisk],
  ['the public calls', publicCalls],
])('%s', ([, calls]) => {
  test('see what fs sees', () => {
    const root = tempTree({ 'é.txt': 'text', old: '', 'bytes\udcff': 'x', 'folder/inner': 'y' });
    disk.utimes(`${root}/old`, 1, -86_400.123_456);
    symlinkSync('nowhere', `${root}/link`);
    const facts = new EntryFacts();
    for (const name of disk.list(root)) {
      const path = toNativePath(`${root}/${name}`);
      calls.lstat(path, facts);
      const stats = lstatSync(path);
      expect({ ...facts }).toEqual(Object.fromEntries(Object.keys(facts).map((key) => [key, stats[key]])));
      expect([isFile(facts), isFolder(facts), isLink(facts)]).toEqual([
        stats.isFile(),
        stats.isDirectory(),
        stats.isSymbolicLink(),
      ]);
    }
  });

  test('read from a position, and close', () => {
    const fd = calls.openToRead(`${tempTree({ a: 'abcdef' })}/a`);
    const into = Buffer.alloc(6, '.');
    expect(calls.read(fd, into, 1, 5, 3)).toBe(3);
    expect(into.toString()).toBe('.def..');
    calls.close(fd);
    expect(() => calls.read(fd, into, 0, 1, 0)).toThrow('EBADF');
  });

  test('throw with a code, and follow a link only when asked to', () => {
    const root = tempTree({ a: 'x' });
    symlinkSync('a', `${root}/link`);
    expect(() => calls.lstat(`${root}/gone`, new EntryFacts())).toThrow(
      expect.objectContaining({ code: 'ENOENT' }),
    );
    expect(calls.inodeBehind(`${root}/link`)).toBe(lstatSync(`${root}/a`).ino);
    expect(calls.inodeBehind(`${root}/gone`)).toBeUndefined();
    expect(() => calls.openToRead(`${root}/link`)).toThrow(expect.objectContaining({ code: 'ELOOP' }));
  });
});

test('the binding is used only as Node made it', (context) => {
  const binding = knownBinding();
  if (!binding) context.skip('the binding of this Node is not known');
  expect(callsOn(binding)).not.toBe(publicCalls);
  expect(callsOn({ ...binding, open: (...args) => binding.open(...args) })).toBe(publicCalls);
});
