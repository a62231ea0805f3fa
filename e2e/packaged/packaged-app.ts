import { type ChildProcess, type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { globSync } from 'tinyglobby';
import { projectRoot } from '../../scripts/bundles.ts';
import { appCommand } from '../support/launch.ts';
import { test as base } from '../support/test.ts';

const LAYOUTS = {
  linux: { folder: 'linux*-unpacked', executable: 'twinsweep', resources: 'resources' },
  win32: { folder: 'win*-unpacked', executable: 'Twinsweep.exe', resources: 'resources' },
  darwin: {
    folder: 'mac*',
    executable: 'Twinsweep.app/Contents/MacOS/Twinsweep',
    resources: 'Twinsweep.app/Contents/Resources',
  },
};

function debuggerAddress(app: ChildProcess) {
  return new Promise<string>((resolve, reject) => {
    let log = '';
    app.stderr?.on('data', (bytes) => {
      log += bytes;
      const [, address] = /DevTools listening on (ws:\S+)\s/.exec(log) ?? [];
      if (address) resolve(address);
    });
    app.once('exit', () => reject(new Error(`The packaged app ended early:\n${log}`)));
  });
}

export const test = base.extend<
  { openPackaged(folder: string): Promise<Page>; runPackaged(...args: string[]): SpawnSyncReturns<string> },
  { installed: { executablePath: string; resources: string } }
>({
  /** A copy of what `npm run package` built, where it can borrow nothing from the checkout. */
  installed: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { folder, executable, resources } = LAYOUTS[process.platform as keyof typeof LAYOUTS];
      const [built] = globSync(`release/{,*/}${folder}`, {
        cwd: projectRoot,
        absolute: true,
        onlyDirectories: true,
        expandDirectories: false,
      });
      if (!built) throw new Error('There is no packaged app in release/. Run npm run package first.');
      const place = mkdtempSync(path.join(tmpdir(), 'twinsweep installed '));
      cpSync(built, place, { recursive: true, verbatimSymlinks: true });
      await use({ executablePath: path.join(place, executable), resources: path.join(place, resources) });
      rmSync(place, { recursive: true, force: true, maxRetries: 5 });
    },
    { scope: 'worker' },
  ],

  /** Runs the command, with no display. */
  runPackaged: async ({ home, installed }, use, testInfo) => {
    testInfo.skip(process.platform !== 'linux', 'Only the Linux package puts the command on the path.');
    const executablePath = `${installed.executablePath}.sh`;
    const { env } = await appCommand(home, { executablePath, env: { DISPLAY: '', WAYLAND_DISPLAY: '' } });
    await use((...args) => spawnSync(executablePath, args, { cwd: home, env, encoding: 'utf8' }));
  },

  // Playwright's launcher needs --inspect, which the fuses forbid. Chromium's own port reaches the page.
  openPackaged: async ({ home, installed }, use) => {
    let app: ChildProcess | undefined;
    await use(async (folder) => {
      const args = ['--remote-debugging-port=0', folder];
      const command = await appCommand(home, { executablePath: installed.executablePath, args });
      app = spawn(command.executablePath, command.args, { cwd: command.cwd, env: command.env });
      const [context] = (await chromium.connectOverCDP(await debuggerAddress(app))).contexts();
      if (!context) throw new Error('The packaged app has no browser context.');
      return context.pages()[0] ?? context.waitForEvent('page');
    });
    if (app?.kill()) await once(app, 'exit');
  },
});
