import { spawn } from 'node:child_process';
import { appCommand } from './support/launch.ts';
import { expect, expectAccessible, test } from './support/test.ts';

test('tabs, keys and the menu switch screens', async ({ launch }) => {
  const app = await launch();
  const current = app.page.locator('[aria-current=page]');
  await expect(current).toHaveText('Duplicates');
  await app.show('History');
  await expect(current).toHaveText('History');
  await app.page.keyboard.press('ControlOrMeta+,');
  await expect(current).toHaveText('Settings');
  await app.chooseMenuItem('show-compare');
  await expect(current).toHaveText('Compare');
});

test('a page that dies is reloaded, and says so', async ({ launch }) => {
  const { electron } = await launch();
  await electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((done) => webContents.once('did-finish-load', done));
  });
  const text = () =>
    electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(text).toContain('was reloaded');
});

test('a screen that fails to render leaves the others working', async ({ launch }) => {
  const app = await launch();
  await app.page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (tag) => {
      if (tag === 'select') throw new Error('out of order');
      return create(tag);
    };
  });
  await app.show('Settings');
  await expect(app.page.getByRole('main')).toContainText(/could not be shown.*out of order/);
  await app.show('History');
  await expect(app.page.getByRole('heading')).toHaveText('Nothing has been cleaned yet');
  expect(app.errors.splice(0)).toEqual([expect.stringContaining('out of order')]);
});

test('a data folder that cannot be used is named', async ({ home, folder }) => {
  const env = { TWINSWEEP_HOME: `${folder('Odd', { file: '' })}/file` };
  const { executablePath, args, ...options } = await appCommand(home, { env });
  const app = spawn(executablePath, args, options);
  let said = '';
  app.stderr.on('data', (text) => (said += text));
  try {
    await expect.poll(() => said).toContain(`The data folder ${env.TWINSWEEP_HOME} cannot be used`);
  } finally {
    app.kill('SIGKILL');
  }
});

test('the shortcut sheet lists the menu’s keys, and Escape closes it', async ({ launch }) => {
  const app = await launch();
  await app.page.keyboard.press('ControlOrMeta+/');
  const sheet = app.page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  await expect(sheet).toContainText(/Add Folder…(Ctrl\+|⌘)O/);
  await expectAccessible(app);
  await app.page.keyboard.press('Escape');
  await expect(sheet).toBeHidden();
});
