import { expect, test } from 'vitest';
import { saveSettings } from '#engine/storage/settings-file.ts';
import { twinsweep } from '#testing/command.ts';
import { tempTree } from '#testing/temp-tree.ts';
import { listTree } from '#testing/tree.ts';

function planned(root: string, ...args: string[]) {
  const { stdout } = twinsweep(['clean', '.', '--dry-run', ...args], { cwd: root });
  return stdout.replaceAll(`${root}/`, '').split('\n').slice(0, -1);
}

test('a copy that an earlier run moved to a holding folder is kept only on request', () => {
  const root = tempTree({ 'p/x': 'X', 'p/d/x (1)': 'X' });
  twinsweep(['clean', 'p', '--yes', '--prefer', 'p/d', '--action', 'move', '--to', 'held'], { cwd: root });
  expect(JSON.parse(twinsweep(['history', '--format', 'json']).stdout).runs).toMatchObject([
    { holdingFolder: `${root}/held` },
  ]);
  expect(planned(root)).toEqual(['held/p/x  (copy of p/d/x (1))']);
  expect(planned(root, '--prefer', '.')).toEqual(['held/p/x  (copy of p/d/x (1))']);
  expect(planned(root, '--prefer', 'held')).toEqual(['p/d/x (1)  (copy of held/p/x)']);
});

test('the holding folder in the settings is no place for the last copy, even in a protected folder', () => {
  const root = tempTree({ 'a/held/x': 'X', 'b/c/d/x': 'X' });
  saveSettings({ holdingFolder: `${root}/a/held` });
  expect(planned(root, '--folders')).toEqual(['a/held  (copy of b/c/d)']);
  expect(planned(root, '--protect', 'a')).toEqual([]);
});

test('every copy stays in a folder that the window always keeps', () => {
  const root = tempTree({ 'a/x': 'X', 'b/x': 'X', 'z/1/x': 'X', 'z/2/x': 'X' });
  saveSettings({ keepIn: [`${root}/z`] });
  expect(planned(root, '--prefer', 'b')).toEqual(['a/x  (copy of b/x)']);
  expect(twinsweep(['clean', root, '--yes', '--folders']).stderr).toContain(`Every copy in ${root}/z stays`);
  expect(listTree(root)).toEqual(['z/1/x', 'z/2/x']);
});
