import type { CommandId } from '#shared/commands.ts';
import type { Mail } from '#shared/ipc/app.ts';
import { send } from '../ipc/send.ts';

const waiting: Mail[] = [];

function post(mail: Mail): void {
  waiting.push(mail);
  send('app.mail', undefined);
}

/** Shows a message that stays until it is dismissed. Safe to call before the page has loaded. */
export function notify(notice: string): void {
  post({ notice });
}

export function sendCommand(command: CommandId): void {
  post({ command });
}

export function takeMail(): Mail[] {
  return waiting.splice(0);
}
