// Runs inside the fallback runtime, which comes without the app that loads `electron APP [ARGUMENTS]`.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { app } from 'electron';

// Electron's own default app uses these too, though its typings leave them out.
const host = app as typeof app & { setAppPath(folder: string): void; setVersion(version: string): void };
const require = createRequire(import.meta.url);
const target = process.argv.slice(1).find((argument) => !argument.startsWith('-'));

if (target === undefined) {
  console.log(`v${process.versions.electron}`);
  process.exit(0);
}

const location = path.resolve(target);
const entry = require.resolve(location);
if (entry === location) {
  host.setAppPath(path.dirname(entry));
} else {
  const { name, productName = name, version } = require(path.join(location, 'package.json'));
  host.setAppPath(location);
  host.setName(productName);
  host.setVersion(version);
}
Object.assign(process, { defaultApp: true });
await import(pathToFileURL(entry).href);
