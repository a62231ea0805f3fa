import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import buildDeb from 'electron-installer-debian';
import { projectRoot } from '../bundles.ts';

const DEBIAN_ARCH: Record<string, string> = { x64: 'amd64' };

export function missingDebTools(): string[] {
  return ['dpkg-deb', 'fakeroot'].filter((tool) => spawnSync(tool, ['--version']).error);
}

/** Makes the .deb with the system's own tools. electron-builder's target would download others. */
export async function makeDeb(unpacked: string, electronVersion: string, suffix: string): Promise<string[]> {
  const asset = (name: string): string => path.join(projectRoot, 'assets', name);
  // The builder reads the version from here, to choose the package's dependencies.
  writeFileSync(path.join(unpacked, 'version'), electronVersion);
  // Its default, xz, takes minutes.
  process.env.DPKG_DEB_COMPRESSOR_LEVEL ??= '6';
  const { packagePaths } = await buildDeb({
    src: unpacked,
    dest: path.dirname(unpacked),
    rename: (folder: string) => path.join(folder, `<%= name %>_<%= version %>_<%= arch %>${suffix}.deb`),
    arch: DEBIAN_ARCH[process.arch] ?? process.arch,
    compression: 'gzip',
    bin: 'twinsweep.sh',
    maintainer: 'The Twinsweep authors',
    description: 'duplicate file finder and cleaner',
    depends: ['libasound2t64 | libasound2', 'libudev1'],
    desktopTemplate: asset('twinsweep.desktop'),
    icon: { '512x512': asset('icon.png'), scalable: asset('icon.svg') },
  });
  return packagePaths;
}
