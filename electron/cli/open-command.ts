import type { Command } from 'commander';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('start the window')
    .argument('[folder...]', 'folders to scan at once')
    .action(async (folders: string[]) => (await import('./open.ts')).runOpen(folders));
}
