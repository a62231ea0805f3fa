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

test('the shortcut sheet lists the menu’s keys, and Escape closes it', async ({ launch }) => {
  const app = await launch();
  await app.page.keyboard.press('ControlOrMeta+/');
  const sheet = app.page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  await expect(sheet).toContainText(/Add Folder…(Ctrl\+|⌘)O/);
  await expectAccessible(app);
  await app.page.keyboard.press('Escape');
  await expect(sheet).toBeHidden();
});
