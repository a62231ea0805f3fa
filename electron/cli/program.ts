import { Command, CommanderError } from 'commander';
import { Cancelled } from '#engine/jobs/control.ts';
import { describeError, InputError } from '#shared/errors.ts';
import manifest from '../../package.json' with { type: 'json' };
import { exactArguments } from './arguments.ts';
import { addHashCommand } from './checksums/hash-command.ts';
import { addVerifyCommand } from './checksums/verify-command.ts';
import { addCleanCommand } from './clean/clean-command.ts';
import { addHistoryCommands } from './clean/history-command.ts';
import { addCompareCommands } from './compare/compare-command.ts';
import { EXIT } from './exit-codes.ts';
import { addOpenCommand } from './open-command.ts';
import { tell } from './output.ts';
import { addScanCommand } from './scan/scan-command.ts';

const program = new Command('twinsweep')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the options.')
  // So that `hash --text -V` is not taken for a question about the version.
  .enablePositionalOptions()
  .exitOverride();

addScanCommand(program);
addCleanCommand(program);
addHistoryCommands(program);
addCompareCommands(program);
addHashCommand(program);
addVerifyCommand(program);
addOpenCommand(program);

try {
  await program.parseAsync(exactArguments(), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.couldNotStart;
  } else if (error instanceof Cancelled) {
    tell('Stopped early, so there is no result.');
    process.exitCode = EXIT.interrupted;
  } else {
    tell(`twinsweep: ${describeError(error)}`);
    process.exitCode = error instanceof InputError ? EXIT.couldNotStart : EXIT.incomplete;
  }
}
