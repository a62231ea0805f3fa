import { context, type Plugin } from 'esbuild';
import { bundles, rendererBundle } from './bundles.ts';
import { DevWindow } from './electron/dev-window.ts';
import { windowLauncher } from './electron/launch.ts';
import { runScript } from './run-script.ts';

/** Calls `act` after each good build but the first. */
function afterRebuild(act: () => void): Plugin {
  let builds = 0;
  return {
    name: 'after-rebuild',
    setup: (build) =>
      build.onEnd(({ errors }) => {
        if (builds++ > 0 && errors.length === 0) act();
      }),
  };
}

await runScript(async () => {
  const window = new DevWindow(await windowLauncher(), (code) => process.exit(code));
  await import('./build.ts');
  for (const bundle of bundles) {
    const inPage = bundle === rendererBundle;
    const watcher = await context({
      ...bundle,
      ...(inPage && {
        minify: false,
        sourcemap: 'inline',
        define: { 'process.env.NODE_ENV': '"development"' },
      }),
      plugins: [afterRebuild(() => (inPage ? window.reload() : window.restart()))],
    });
    await watcher.watch();
    // Joins the watcher's first build, so that the window starts on whole files.
    await watcher.rebuild();
  }
  window.start();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => window.stop());
  console.log('Watching for changes. Close the window, or press Ctrl+C, to stop.');
});
