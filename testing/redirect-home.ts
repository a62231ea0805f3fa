import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import { homeEnvironment } from './home.ts';

// Every test gets its own home, trash and data folder, so none can touch the real ones.
let home: string;

beforeEach(() => {
  home = realpathSync(mkdtempSync(path.join(tmpdir(), 'twinsweep-home-')));
  Object.assign(process.env, homeEnvironment(home));
});

afterEach(() => rmSync(home, { recursive: true, force: true }));
