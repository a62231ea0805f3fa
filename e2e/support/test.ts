import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import type { Settings } from '#shared/settings/settings.ts';
import { homeEnvironment } from '#testing/home.ts';
import { type TreeSpec, writeTree } from '#testing/tree.ts';
import { type LaunchOptions, launchApp } from './launch.ts';
import type { RunningApp } from './running-app.ts';

export { expectAccessible } from './accessibility.ts';
export { expect };

interface Fixtures {
  /** This test's home folder, which the window shows as `~`. It holds the trash and the data folder. */
  home: string;
  dataFolder: string;
  /** Writes files into a folder of the home folder, and gives that folder's path. */
  folder(name: string, files?: TreeSpec): string;
  /** Starts the app. Close it and call this again to restart with the same home. */
  launch(options?: LaunchOptions & { settings?: Partial<Settings> }): Promise<RunningApp>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  home: async ({}, use) => {
    const home = realpathSync(mkdtempSync(path.join(tmpdir(), 'twinsweep-e2e-')));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },
  dataFolder: ({ home }, use) => use(homeEnvironment(home).TWINSWEEP_HOME),
  folder: ({ home }, use) => use((name, files = {}) => writeTree(path.join(home, name), files)),
  launch: async ({ home, dataFolder }, use, testInfo) => {
    const apps: RunningApp[] = [];
    await use(async ({ settings, ...options } = {}) => {
      if (settings) writeTree(dataFolder, { 'settings.json': JSON.stringify({ version: 1, ...settings }) });
      const app = await launchApp(home, options);
      apps.push(app);
      return app;
    });
    for (const app of apps.filter(({ page }) => !page.isClosed())) {
      if (testInfo.errors.length > 0) await app.screenshot(testInfo.outputPath('failure.png'));
      await app.close();
    }
    expect(
      apps.flatMap((app) => app.errors),
      'errors in the page',
    ).toEqual([]);
  },
});
