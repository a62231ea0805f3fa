import { showToast } from '../ui/toast.ts';
import { runCommand } from './commands.ts';
import { call, listen } from './ipc.ts';

async function takeMail(): Promise<void> {
  for (const mail of await call('app.takeMail')) {
    if ('notice' in mail) showToast(mail.notice, { tone: 'warning' });
    else runCommand(mail.command);
  }
}

/** Acts on what main sent before the page was ready, and on all that follows. */
export function followMail(): void {
  listen('app.mail', takeMail);
  void takeMail();
}
