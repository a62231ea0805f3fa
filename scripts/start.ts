import { once } from 'node:events';
import { windowLauncher } from './electron/launch.ts';
import { runScript } from './run-script.ts';

await runScript(async () => {
  const launch = await windowLauncher();
  await import('./build.ts');
  const app = launch('inherit');
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
  const [code] = await once(app, 'exit');
  process.exitCode = code ?? 1;
});
