import { existsSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { RunningApp } from '../support/running-app.ts';
import { expect } from '../support/test.ts';

/** The Duplicates screen, by what a user sees of it. Paths are as it shows them, with `~`. */
export function duplicatesScreen(app: RunningApp) {
  const { page } = app;
  const list = page.getByRole('grid', { name: 'Groups of duplicates' });
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const markOf = (file: string) =>
    list.getByRole('button', { name: new RegExp(`^[\\w ]+: ${file.replace(/[^\w ]/g, '\\$&')}$`) });
  const row = (file: string) =>
    list.getByRole('row').filter({ has: page.getByRole('button', { name: `: ${file}` }) });
  const cleanButton = page
    .getByRole('region', { name: 'Clean' })
    .getByRole('button', { name: /\d+ files? \(/ });
  const dialog = page.getByRole('dialog');
  const pick = (item: string) => page.getByRole('menu').getByText(item).first().click();

  return {
    app,
    page,
    list,
    button,
    markOf,
    row,
    cleanButton,
    dialog,
    title: page.getByRole('heading', { level: 1 }),
    search: page.getByRole('searchbox'),
    details: page.getByRole('region', { name: 'Details' }),
    groupNames: list.getByRole('rowheader').locator('div > strong:first-child'),
    scanned: () => button('Scan again').waitFor(),

    /** Every row in the list, as "Keep: ~/a". */
    expectMarks: (...marks: string[]) =>
      expect
        .poll(() => list.getByRole('button').evaluateAll((all) => all.map((one) => one.ariaLabel)))
        .toEqual(marks),

    async choose(menu: string | RegExp, item: string) {
      await button(menu).click();
      await pick(item);
    },

    async chooseFor(file: string, item: string) {
      await row(file).click({ button: 'right' });
      await pick(item);
    },

    /** Waits for a run's report, and closes it. */
    async finish(title: string) {
      await expect(dialog.getByRole('heading')).toContainText(title);
      await dialog.getByRole('button', { name: 'Done', exact: true }).click();
      await expect(dialog).toHaveCount(0);
    },

    /** Calls main as a page that has been taken over would. */
    forge: (name: string, input?: unknown) =>
      page.evaluate(([name, input]) => Reflect.get(window, 'twinsweep').call(name, input), [name, input]),
  };
}

export async function scanned(launching: Promise<RunningApp>) {
  const screen = duplicatesScreen(await launching);
  await screen.scanned();
  return screen;
}

export function logLines(dataFolder: string) {
  const log = path.join(dataFolder, 'deleted_files.txt');
  return existsSync(log) ? readFileSync(log, 'utf8').trimEnd().split('\n') : [];
}

/** Gives files their ages, the first the oldest, a year apart from 2020. */
export function age(root: string, ...names: string[]) {
  for (const [index, name] of names.entries()) {
    const time = new Date(2020 + index, 5, 15);
    utimesSync(path.join(root, name), time, time);
  }
}

/** Two equal files that take no space, and minutes to read. */
export function addEndlessPair(root: string) {
  for (const name of ['huge-1.img', 'huge-2.img']) {
    writeFileSync(path.join(root, name), 'x'.repeat(8192));
    truncateSync(path.join(root, name), 500e9);
  }
}
