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

test('a folder whose name is not UTF-8 is taken, with or without the command', async ({
  home,
  folder,
  launch,
}) => {
  test.skip(process.platform !== 'linux', 'Only Linux has such names.');
  folder('one\udce9', { a: 'same', b: 'same' });
  folder('two\udce9', { a: 'same', b: 'same', c: 'same' });
  const { page } = await launch();
  const { executablePath, args, env } = await appCommand(home, {});
  // Only a shell can put such bytes into an argument.
  const run = (command: string[], name: string) =>
    spawnSync('sh', ['-c', `"$@" "$(printf '${name}\\351')"`, 'sh', ...command], {
      cwd: home,
      env,
      stdio: 'ignore',
    });

  run([executablePath, ...args], 'one');
  await expect(page.getByRole('button', { name: /^Move 1 file /, disabled: false })).toBeVisible();
  run([process.execPath, commandPath, 'open'], 'two');
  await expect(page.getByRole('button', { name: /^Move 2 files / })).toBeVisible();
});
