import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { type TreeSpec, writeTree } from './tree.ts';

/** A real temporary folder with these files, removed when the test ends. */
export function tempTree(files: TreeSpec = {}): string {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'twinsweep-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return writeTree(root, files);
}
