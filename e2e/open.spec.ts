import { spawnSync } from 'node:child_process';
import { commandPath } from '#testing/command.ts';
import { appCommand } from './support/launch.ts';
import { expect, test } from './support/test.ts';

test('twinsweep open hands its folders to the window', async ({ home, folder, launch }) => {
  folder('My files', { 'a.txt': 'same', 'b.txt': 'same' });
  const { page } = await launch();
  const { env } = await appCommand(home, {});
  const open = (name: string) =>
    spawnSync(process.execPath, [commandPath, 'open', name], { cwd: home, env, encoding: 'utf8' });

  expect(open('missing')).toMatchObject({ status: 2, stderr: expect.stringContaining('does not exist') });
  expect(open('My files')).toMatchObject({ status: 0, stderr: '' });
  await expect(page.getByRole('button', { name: /^Move 1 file .* to Trash/ })).toBeVisible();
});
