import { _electron } from '@playwright/test';
import { homeEnvironment } from '#testing/home.ts';
import { sandboxArguments } from '../../electron/launcher/system.ts';
import { projectRoot } from '../../scripts/bundles.ts';
import { prepareElectron } from '../../scripts/electron/runtime.ts';
import { RunningApp } from './running-app.ts';

export interface LaunchOptions {
  /** Folders to scan at once. */
  args?: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** A packaged app, in place of the checkout. */
  executablePath?: string;
}

/** How to start the real app with its home, trash and data folder inside `home`. */
export async function appCommand(
  home: string,
  { args = [], cwd = home, env, executablePath }: LaunchOptions,
) {
  return {
    executablePath: executablePath ?? (await prepareElectron()).executablePath,
    args: [...sandboxArguments(), ...(executablePath ? [] : [projectRoot]), ...args],
    cwd,
    env: {
      // The X server's key is looked for in the home folder.
      XAUTHORITY: `${process.env.HOME}/.Xauthority`,
      ...process.env,
      LANGUAGE: 'en_US',
      LC_ALL: 'C.UTF-8',
      ...homeEnvironment(home),
      ...env,
    } as Record<string, string>,
  };
}

export async function launchApp(home: string, options: LaunchOptions = {}) {
  const command = await appCommand(home, options);
  // A null colour scheme leaves the choice to the app.
  const electron = await _electron.launch({ ...command, chromiumSandbox: true, colorScheme: null });
  const app = new RunningApp(electron, await electron.firstWindow());
  await app.catchShellCalls();
  await app.page
    .getByRole('navigation', { name: 'Screens', includeHidden: true })
    .waitFor()
    .catch(async (error) => {
      await app.close();
      throw new Error(`The window stayed empty. ${app.errors.join('\n')}`, { cause: error });
    });
  return app;
}
