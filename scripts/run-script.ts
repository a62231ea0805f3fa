import { InputError } from '#shared/errors.ts';

/** Runs a script's body. A refusal is shown as its message alone, without a stack. */
export async function runScript(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exit(2);
  }
}
