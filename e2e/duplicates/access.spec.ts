import { listTree } from '#testing/tree.ts';
import { expect, expectAccessible, test } from '../support/test.ts';
import { MIXED } from './mixed-tree.ts';
import { age, scanned } from './screen.ts';

test('the whole flow works by keyboard', async ({ launch, folder }) => {
  const root = folder('f', {
    a1: 'first',
    a2: 'first',
    b1: 'four',
    b2: 'four',
    c1: 'two',
    c2: 'two',
    d1: '1',
    d2: '1',
  });
  age(root, 'a1', 'b1', 'c1', 'd1');
  const { app, page, dialog, groupNames, cleanButton } = await scanned(launch({ args: [root] }));
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expect(groupNames).toHaveCount(4);
  await press(
    'ControlOrMeta+F',
    'Enter',
    'ArrowDown',
    'Space',
    'ArrowUp',
    'Delete',
    'ArrowRight',
    'a',
    'ArrowRight',
    'i',
  );
  await expect(groupNames).toHaveText(['a1', 'b1', 'd1']);
  await press('End');
  await expect(page.getByRole('row', { selected: true })).toContainText('d2');
  await press('Shift+F10');
  await expect(page.getByRole('menu')).toBeVisible();
  await expectAccessible(app);
  await page.getByRole('menuitem', { name: 'Keep only this copy' }).press('Enter');
  await expect(page.getByRole('row', { selected: true })).toContainText('Keep');

  await press('ControlOrMeta+/');
  await expect(dialog).toContainText('Keep only this copy');
  await press('Escape');
  await expect(async () => {
    await press('Tab');
    await expect(cleanButton).toBeFocused({ timeout: 100 });
  }).toPass({ intervals: [0] });
  await press('Enter');
  await expect(dialog).toContainText('Moved 2 files');
  expect(listTree(root)).toEqual(['a2', 'b1', 'b2', 'c1', 'c2', 'd2']);
});

test('it holds in a small window and at 200% zoom', async ({ launch, folder }) => {
  const long = 'a very long name '.repeat(12);
  const root = folder('f', { ...MIXED, [`${long}/${long}.mp4`]: MIXED['a/film.mp4'] });
  const { app, page, list, details, button, cleanButton } = await scanned(launch({ args: [root] }));
  for (const zoom of [1, 2]) {
    await app.resize(900, 600, zoom);
    for (const control of [
      list.getByRole('button').first(),
      button(/^Sort:/),
      cleanButton,
      button('Other ways to clean'),
    ]) {
      await control.scrollIntoViewIfNeeded();
      await expect(control).toBeInViewport({ ratio: 0.95 });
    }
    expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
    await button('Preview and details').click();
    await expect(details).toContainText('Whole content');
    await button('Close the details').click();
    await expectAccessible(app);
  }
});

test('numbers and dates follow the locale', async ({ launch, folder }) => {
  const root = folder('f', { a: 'x'.repeat(1500), b: 'x'.repeat(1500) });
  age(root, 'a');
  const { title, row } = await scanned(
    launch({ args: [root], env: { LANGUAGE: 'de_DE', LC_ALL: 'de_DE.UTF-8' } }),
  );
  await expect(title).toHaveText('1,5 KB in extra copies');
  await expect(row('~/f/a')).toContainText('15.06.2020');
});
