import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '#shared/settings/settings.ts';
import { writeTree } from '#testing/tree.ts';
import { dataPath } from './data-folder.ts';
import { logPathOf, readSettings, saveSettings } from './settings-file.ts';

const fixture = readFileSync(path.join(import.meta.dirname, 'fixtures/settings-v1.json'), 'utf8');
const { version: _version, ...fixtureSettings } = JSON.parse(fixture);

const store = (content) => writeTree(dataPath(), { 'settings.json': content });
const stored = (name = 'settings.json') => readFileSync(dataPath(name), 'utf8');
const setAside = () =>
  readdirSync(dataPath())
    .filter((name) => name.includes('damaged'))
    .map((name) => stored(name));

test('with no file, the defaults apply and the log is in the data folder', () => {
  expect(readSettings()).toEqual({ settings: DEFAULT_SETTINGS, notices: [], writable: true });
  expect(logPathOf(DEFAULT_SETTINGS)).toBe(dataPath('deleted_files.txt'));
});

test.for([
  ['as written', fixture],
  ['with a byte-order mark and CRLF', `\ufeff${fixture.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(fixture, 'latin1')],
])('version 1 is read %s', ([, content]) => {
  store(content);
  expect(readSettings()).toEqual({ settings: fixtureSettings, notices: [], writable: true });
});

test('values are read as a person types them', () => {
  store('{"Theme": " Dark", "minsize": "1.5 KiB", "protect": ["~/Pictures/"], "rules": ["Oldest"]}');
  const protect = [path.join(process.env.HOME, 'Pictures')];
  expect(readSettings()).toMatchObject({
    settings: { theme: 'dark', minSize: 1536, protect, rules: ['oldest'] },
    notices: [],
  });
});

test.for(['', '{"theme": "da', '[]', 'null', '\0\0\0\0'])(
  '%j is set aside with a message, once',
  (content) => {
    store(content);
    expect(readSettings()).toMatchObject({
      settings: DEFAULT_SETTINGS,
      notices: [expect.stringMatching(/damaged.*set aside/)],
    });
    expect(setAside()).toEqual([content]);
    expect(readSettings().notices).toEqual([]);
  },
);

test('a wrong value costs only itself', () => {
  store('{"protect": ["/a", 5, "relative", "/b"], "threads": 0, "logName": "../x", "sound": true}');
  const { settings, notices } = readSettings();
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, protect: ['/a', '/b'], sound: true });
  expect(notices[0]).toMatch(/"protect".*"threads".*"logName"/);
  expect(readSettings().settings).toEqual(settings);
});

test('a newer file is never written, and its protected folders still count', () => {
  const newer = '{"version": 2, "protect": ["/a"], "novelty": 1}';
  store(newer);
  expect(saveSettings({ sound: true })).toMatchObject({
    settings: { protect: ['/a'], sound: true },
    notices: [expect.stringContaining('newer')],
  });
  expect(stored()).toBe(newer);
});

test('a file that cannot be read gives a message', () => {
  mkdirSync(dataPath('settings.json'), { recursive: true });
  expect(readSettings()).toMatchObject({
    writable: false,
    notices: [expect.stringContaining('it is a folder')],
  });
});

test('saving keeps what another process saved meanwhile, and odd names', () => {
  saveSettings({ sound: true });
  store(fixture);
  saveSettings({ roots: ['/caf\udce9\n'] });
  expect(readSettings().settings).toEqual({ ...fixtureSettings, roots: ['/caf\udce9\n'] });
});

test.each([
  ['a stray comma', '{ "theme": "dark",, "protect": ["/a [1]", "/b \\"c\\"",], }'],
  ['a torn end', '{ "Protect": [\r\n "/a [1]",\r\n "/b \\"c\\"",\r\n "/cut sh'],
])('protected folders survive %s', (_, text) => {
  writeTree(dataPath(), { 'settings.json': text });
  expect(readSettings()).toMatchObject({ notices: [expect.stringContaining('damaged')] });
  expect(readSettings()).toMatchObject({ settings: { protect: ['/a [1]', '/b "c"'] }, notices: [] });
});
