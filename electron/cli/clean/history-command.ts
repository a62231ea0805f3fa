import type { Command } from 'commander';
import { choiceOption, repeatableOption } from '../arguments.ts';

export interface HistoryFlags {
  format: 'text' | 'json';
  files: boolean;
}

export function addHistoryCommands(program: Command): void {
  program
    .command('history')
    .description('list past runs with their files, the kept copies and the space freed')
    .argument('[run]', 'list all the files of this run')
    .addOption(choiceOption('--format <format>', 'how to write the list', ['text', 'json'], 'text'))
    .option('--no-files', 'list only the runs')
    .action(async (run, flags) => (await import('./run-history.ts')).runHistory(run, flags));

  program
    .command('undo')
    .description('bring back what a run removed, and never overwrite anything')
    .argument('[run]', 'from twinsweep history (default: the latest that is not yet undone)')
    .addOption(repeatableOption('--file <path>', 'bring back only this file, or what was in this folder'))
    .action(async (run, flags) => (await import('./run-undo.ts')).runUndo(run, flags));
}
