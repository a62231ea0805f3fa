// The packaged app's entry. Its fuses forbid running as plain Node, so the command runs in the main process.
// Chromium waits for this module to finish, and so never gets as far as needing a display.
import { disk } from '#engine/files/disk.ts';
import { commandWords } from './command-words.ts';
import { runCommand } from './run-command.ts';
import { hasDisplay } from './system.ts';

// Without a display Chromium crashes, where `open` says what is wrong.
const words = commandWords(process.argv.slice(1), disk.exists) ?? (hasDisplay() ? null : ['open']);

if (words) await runCommand(words);
else await import('../main/main.ts');
