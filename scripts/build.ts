import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildAssembly } from './assembly.ts';
import { bundles, projectRoot } from './bundles.ts';
import { thirdPartyLicenses } from './packaging/licenses.ts';

rmSync(path.join(projectRoot, 'out'), { recursive: true, force: true });
await buildAssembly();
const results = await Promise.all(bundles.map((bundle) => build({ ...bundle, metafile: true })));
// The command's entry is CommonJS, under the name that people's scripts know it by.
writeFileSync(path.join(projectRoot, 'out/package.json'), '{ "type": "commonjs" }\n');
const licenses = thirdPartyLicenses(results.map(({ metafile }) => metafile));
writeFileSync(path.join(projectRoot, 'out/THIRD-PARTY-LICENSES.txt'), licenses);
