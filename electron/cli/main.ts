#!/usr/bin/env node
// The entry of out/cli.js. A scan is often over in a moment, and CommonJS starts sooner than Node's module loader.
const SCAN_ALONE = './scan.cjs';
const ALL_COMMANDS = './all-commands.mjs';

export const finished: Promise<unknown> =
  process.argv[2] === 'scan' ? require(SCAN_ALONE).finished : import(ALL_COMMANDS);
