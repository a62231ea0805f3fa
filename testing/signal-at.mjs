// Loaded with --import. Sends the process SIGNAL just before its SIGNAL_AT-th change to the disk, and says so on
// descriptor 3.
import fs from 'node:fs';

const { writeSync } = fs;
let left = Number(process.env.SIGNAL_AT);
for (const name of [
  'renameSync',
  'linkSync',
  'symlinkSync',
  'unlinkSync',
  'rmdirSync',
  'writeSync',
  'fsyncSync',
]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (left-- === 0) {
      writeSync(3, 'now');
      process.kill(process.pid, process.env.SIGNAL);
    }
    return original(...args);
  };
}
