import { EVENT_CHANNEL } from '#shared/ipc/bridge.ts';
import type { Events } from '#shared/ipc/contract.ts';
import { mainWindow } from '../app/window.ts';

/** Tells the page, if there is one. */
export function send<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
  mainWindow()?.webContents.send(EVENT_CHANNEL, name, payload);
}
