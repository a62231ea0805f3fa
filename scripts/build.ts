import { rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { bundles, projectRoot } from './bundles.ts';

rmSync(path.join(projectRoot, 'out'), { recursive: true, force: true });
await Promise.all(bundles.map((bundle) => build(bundle)));
