import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { readTree } from '#testing/tree.ts';
import type { RunningApp } from './support/running-app.ts';
import { expect, expectAccessible, test } from './support/test.ts';

const heading = (app: RunningApp) => app.page.getByRole('heading', { level: 1 });
const rows = (app: RunningApp) =>
  app.page.getByRole('region', { name: 'Compared files' }).getByRole('listitem');

async function compareTyped(app: RunningApp, source: string, target: string) {
  await app.show('Compare');
  await app.page.getByRole('textbox', { name: 'Source' }).fill(source);
  await app.page.getByRole('textbox', { name: 'Backup' }).fill(target);
  await app.page.keyboard.press('Enter');
}

test('two dropped folders get an answer, and the list can be filtered and exported', async ({
  launch,
  folder,
  home,
}) => {
  const source = folder('Photos', { same: 'A', moved: 'BB', edited: 'new', '<img src=x>': 'DDDD' });
  const target = folder('Backup', { same: 'A', 'old/moved': 'BB', edited: 'old' });
  const app = await launch();
  const { page } = app;
  await app.show('Compare');
  await expectAccessible(app);
  await app.drop([source], page.getByRole('button', { name: 'The folder to check' }));
  await app.drop([target], page.getByRole('button', { name: 'Its backup' }));
  await expect(heading(app)).toHaveText('2 files (7 B) are not in the backup');
  await expect(rows(app)).toHaveText([/Missing<img src=x>/, /Changededited/]);
  await expectAccessible(app);

  await page.getByRole('combobox', { name: 'Show' }).selectOption('all');
  await page.getByRole('searchbox').fill('MOVED');
  await expect(rows(app)).toHaveText([/Elsewhere.*in the backup as old\/moved/, /Extra/]);
  await app.catchShellCalls();
  await rows(app).last().getByRole('button', { name: 'Show in folder' }).click();
  await expect.poll(() => app.shellCalls()).toEqual([{ shown: `${target}/old/moved` }]);

  await app.answerSaveDialog(`${home}/list.csv`);
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('menuitem', { name: 'These rows as CSV…' }).click();
  await expect(page.getByText('Saved ~/list.csv')).toBeVisible();
  expect(readFileSync(`${home}/list.csv`, 'utf8').trim().split('\r\n').slice(1)).toEqual([
    'moved,elsewhere,old/moved,2,',
    'old/moved,extra,,2,',
  ]);
});

test('a dry run changes nothing, a copy completes the backup, and undo takes it back', async ({
  launch,
  folder,
}) => {
  folder('Photos', { edited: 'new', 'trip/fresh': 'F', moved: 'MM' });
  const before = { edited: 'old', there: 'MM' };
  const target = folder('Backup', before);
  const app = await launch();
  const { page } = app;
  await compareTyped(app, '~/Photos', '~/Backup');
  const skipMoved = page.getByRole('checkbox', { name: 'Skip files that the backup has elsewhere' });
  await skipMoved.uncheck();
  await expect(page.getByRole('button', { name: 'Copy 3 files (6 B)' })).toBeVisible();
  await skipMoved.check();
  await page.getByRole('button', { name: 'Dry run' }).click();
  await expect(page.getByRole('dialog')).toContainText('~/Backup/trip/fresh');
  expect(readTree(target)).toEqual(before);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Copy 2 files (4 B)' }).click();
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Undo' })).toBeVisible();
  expect(readTree(target)).toEqual({ edited: 'new', 'trip/fresh': 'F', there: 'MM' });
  await page.keyboard.press('Escape');
  await expect(heading(app)).toHaveText('All 3 files are in the backup');

  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByRole('dialog')).toContainText('~/Backup/edited');
  await page.keyboard.press('Escape');
  await expect(heading(app)).toHaveText('2 files (4 B) are not in the backup');
  expect(readTree(target)).toEqual(before);
});

test('what was left out or not checked is never called backed up', async ({ launch, folder }) => {
  const source = folder('Photos', { a: 'A', 'b.tmp': 'B' });
  folder('Backup', { a: 'A' });
  const app = await launch();
  const { page } = app;
  await app.show('Compare');
  await page.getByText('Filters').click();
  await page.getByLabel('Leave out').fill('*.tmp');
  await compareTyped(app, '~/Photos', '~/Backup');
  await expect(heading(app)).toHaveText('The 1 file checked is in the backup');
  await expect(rows(app)).toHaveText([/Same/, /Left outb.tmp/]);

  symlinkSync('a', `${source}/link`);
  await page.getByRole('button', { name: 'Compare again' }).click();
  await expect(heading(app)).toHaveText('1 item could not be checked');

  await compareTyped(app, '~/Photos', '~/Photos/../Photos');
  await expect(page.getByRole('alert')).toContainText('is the source itself');
  await expectAccessible(app);
});

test('a long manifest is listed virtually, with its bad lines named', async ({ launch, folder }) => {
  const lines = Array.from(
    { length: 200_000 },
    (_, at) => `${String(at).padStart(40, '0')}  file-${String(at).padStart(6, '0')}`,
  );
  const list = `${folder('Lists', { drive: ['oops', ...lines].join('\n') })}/drive`;
  const app = await launch();
  const { page } = app;
  await app.show('Compare');
  await app.answerOpenDialog(folder('Photos', { a: 'A' }));
  await page.getByRole('button', { name: 'Source: Choose folder…' }).click();
  await expect(page.getByRole('textbox', { name: 'Source' })).toHaveValue(/Photos$/);
  await app.answerOpenDialog(list);
  await page.getByRole('button', { name: 'Backup: Manifest…' }).click();
  await page
    .getByRole('region', { name: 'Source, backup and options' })
    .getByRole('button', { name: 'Compare' })
    .click();
  await expect(heading(app)).toHaveText('1 file (1 B) is not in the manifest', { timeout: 60_000 });
  await expect(page.getByText('drive, line 1: it is not a checksum line.')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Copy/ })).toHaveCount(0);

  await page.getByRole('combobox', { name: 'Show' }).selectOption({ label: 'Extra (200,000)' });
  await expect(rows(app).first()).toContainText('file-000000');
  await page.getByRole('region', { name: 'Compared files' }).press('End');
  await expect(rows(app).last()).toContainText('file-199999');
  expect(await rows(app).count()).toBeLessThan(60);
});

test('cancelling gives no answer', async ({ launch, folder }) => {
  for (const name of ['Photos', 'Backup']) truncateSync(`${folder(name, { huge: '' })}/huge`, 500e9);
  const app = await launch();
  await compareTyped(app, '~/Photos', '~/Backup');
  await expect(app.page.getByRole('progressbar', { name: 'Reading whole files' })).toBeVisible();
  await app.page.getByRole('button', { name: 'Cancel' }).click();
  await expect(heading(app)).toHaveText('Stopped early');
});
