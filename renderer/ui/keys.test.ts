import { expect, test } from 'vitest';
import { describeKeys, matchesKeys } from './keys.ts';

const press = (key, code, held = {}) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  shiftKey: false,
  altKey: false,
  ...held,
});

test('Cmd stands in for Ctrl on a Mac', () => {
  expect(describeKeys('CmdOrCtrl+Shift+Z', false)).toBe('Ctrl+Shift+Z');
  expect(describeKeys('CmdOrCtrl+Shift+Z', true)).toBe('⌘⇧Z');
  expect(matchesKeys(press('z', 'KeyZ', { metaKey: true }), 'CmdOrCtrl+Z', true)).toBe(true);
  expect(matchesKeys(press('z', 'KeyZ', { ctrlKey: true }), 'CmdOrCtrl+Z', true)).toBe(false);
});

test.for([
  ['German Z', 'z', 'KeyY', false, 'CmdOrCtrl+Z', true],
  ['German Y', 'y', 'KeyZ', false, 'CmdOrCtrl+Z', false],
  ['Russian Z', 'я', 'KeyZ', false, 'CmdOrCtrl+Z', true],
  ['German slash', '/', 'Digit7', true, 'CmdOrCtrl+/', true],
  ['French 1', '&', 'Digit1', false, 'CmdOrCtrl+1', true],
  ['Shift and Z', 'Z', 'KeyZ', true, 'CmdOrCtrl+Z', false],
])('%s', ([, key, code, shiftKey, keys, matches]) => {
  expect(matchesKeys(press(key, code, { ctrlKey: true, shiftKey }), keys, false)).toBe(matches);
});
