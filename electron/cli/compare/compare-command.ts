import type { Command } from 'commander';
import { ALGORITHMS, type Algorithm } from '#shared/algorithms.ts';
import { COMPARE_FORMATS } from '#shared/compare/options.ts';
import { DEFAULT_SCAN_OPTIONS } from '#shared/scan/options.ts';
import { choiceOption } from '../arguments.ts';
import { addFilterOptions, addReadOptions, type FilterFlags, type ReadFlags } from '../scan-options.ts';

export interface CompareFlags extends FilterFlags, ReadFlags {
  algorithm: Algorithm;
}

function addCompareOptions(command: Command): Command {
  addFilterOptions(command);
  // It is taken as `scan` takes it, but here nothing is left out by default.
  command.options.find(({ long }) => long === '--no-default-excludes')?.hideHelp();
  return addReadOptions(command).addOption(
    choiceOption(
      '--algorithm <name>',
      'the hash; a manifest brings its own',
      ALGORITHMS,
      DEFAULT_SCAN_OPTIONS.algorithm,
    ),
  );
}

export function addCompareCommands(program: Command): void {
  const compare = program
    .command('compare')
    .description('check by content whether everything in a folder is in its backup')
    .argument('<source>', 'the folder that should be backed up')
    .argument('<target>', 'the backup: a folder, or a manifest of checksums');
  addCompareOptions(compare)
    .addOption(choiceOption('--format <format>', 'how to write the result', COMPARE_FORMATS, 'text'))
    .option('--output <file>', 'write the result to this file')
    .action(async (source, target, flags) =>
      (await import('./run-compare.ts')).runCompare(source, target, flags),
    );

  const copy = program
    .command('copy')
    .description('copy what is new or different into the backup, in a way that can be undone')
    .argument('<source>', 'the folder to copy from')
    .argument('<target>', 'the folder to copy into')
    .option('--dry-run', 'print what would be copied; change and log nothing')
    .option('--new-content', 'copy only content that the target has nowhere')
    .option('-y, --yes', 'do not ask; required without a terminal');
  addCompareOptions(copy).action(async (source, target, flags) =>
    (await import('./run-copy.ts')).runCopy(source, target, flags),
  );
}
