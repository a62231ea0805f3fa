import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process';
import { projectRoot } from '../bundles.ts';
import { requireDisplay } from './display.ts';
import { prepareElectron } from './runtime.ts';

export type Launch = (stdio: StdioOptions, switches?: string[]) => ChildProcess;

/** Checks that the window can open, and gives the function that opens it on this script's arguments. */
export async function windowLauncher(): Promise<Launch> {
  requireDisplay();
  const { executablePath, args } = await prepareElectron();
  // npm moves to the project's folder, but a relative path means from where the user typed it.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  return (stdio, switches = []) =>
    spawn(executablePath, [...args, ...switches, projectRoot, ...process.argv.slice(2)], { cwd, stdio });
}
