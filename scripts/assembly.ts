import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { projectRoot } from './bundles.ts';

const SOURCES = 'electron/engine/hashing/assembly';
const FLAGS = '-O3 --runtime stub --enable simd --noAssert --use abort='.split(' ');

/** Compiles the hash to out/xxh128.wasm. That takes seconds, so the result is kept until an input changes. */
export async function buildAssembly(): Promise<void> {
  const key = createHash('sha256');
  const inputs = [`${SOURCES}/*.ts`, 'scripts/assembly.ts', 'node_modules/assemblyscript/package.json'];
  for (const input of globSync(inputs, { cwd: projectRoot, absolute: true }).sort())
    key.update(readFileSync(input));
  const kept = path.join(projectRoot, 'node_modules/.cache/twinsweep', `${key.digest('hex')}.wasm`);

  if (!existsSync(kept)) {
    const { main } = await import('assemblyscript/asc');
    const unfinished = `${kept}.${process.pid}.wasm`;
    const { error, stderr } = await main([
      `${SOURCES}/xxh128.ts`,
      ...FLAGS,
      '--baseDir',
      projectRoot,
      '-o',
      unfinished,
    ]);
    if (error) throw new Error(`${error.message}\n${stderr}`);
    renameSync(unfinished, kept);
  }
  mkdirSync(path.join(projectRoot, 'out'), { recursive: true });
  copyFileSync(kept, path.join(projectRoot, 'out/xxh128.wasm'));
}
