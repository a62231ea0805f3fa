#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { describeError, InputError } from '#shared/errors.ts';
import manifest from '../../package.json' with { type: 'json' };
import { exactArguments } from './arguments.ts';
import { EXIT } from './exit-codes.ts';
import { addOpenCommand } from './open-command.ts';
import { tell } from './output.ts';
import { addScanCommand } from './scan/scan-command.ts';
import { addVerifyCommand } from './verify-command.ts';

const program = new Command('twinsweep')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

addScanCommand(program);
addVerifyCommand(program);
addOpenCommand(program);

try {
  await program.parseAsync(exactArguments(), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.couldNotStart;
  } else {
    tell(`twinsweep: ${describeError(error)}`);
    process.exitCode = error instanceof InputError ? EXIT.couldNotStart : EXIT.incomplete;
  }
}
