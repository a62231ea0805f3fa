// Any change of flags makes V8 drop the compiled code that threads boot from, so a short scan is left alone.
const AFTER_MS = 250;

/**
 * V8 inlines the whole of `fs` into the scan's loops, again in each thread, and that compiling took a fifth of a
 * scan's processor time. The loops wait on system calls, and gain nothing from it.
 */
export function tuneCompilerSoon(): void {
  // Electron owns its V8's flags.
  if (process.versions.electron) return;
  setTimeout(async () => {
    const { setFlagsFromString } = await import('node:v8');
    setFlagsFromString('--max-inlined-bytecode-size=100');
    setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  }, AFTER_MS).unref();
}
