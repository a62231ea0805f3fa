#!/usr/bin/env node
export {};

// A scan is often over in a moment, and Node loads one CommonJS file much sooner than a graph of modules.
if (process.argv[2] === 'scan') {
  const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  await load('./scan.cjs').finished;
} else {
  await import('./all-commands.ts');
}
