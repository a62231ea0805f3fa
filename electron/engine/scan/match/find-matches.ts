import type { ScanOptions } from '#shared/scan/options.ts';
import { KNOWN } from '../pool/hash-files.ts';
import { confirm } from './confirm.ts';
import { bytesToRead, type Digests, type Sampling } from './digests.ts';
import { flatten, mix, partition } from './partition.ts';

const SAMPLE_BYTES = 4096;
// Up to here, reading a file whole costs less than opening it twice.
const SMALL_FILE_BYTES = 32 * 1024;
const FEWEST_IN_WAVE = 20_000;
const MOST_WAVES = 8;

/** Physical files with equal digests. Each is the ids of its hard-linked names. */
export interface Match {
  copies: (Uint32Array | number[])[];
  hash: string;
  confirmed: boolean;
}

/** Cuts same-size sets into waves. Each wave's groups can be shown while the next is read. */
function inWaves(sets: Uint32Array[]): Uint32Array[] {
  const total = sets.reduce((sum, set) => sum + set.length, 0);
  const waveFiles = Math.max(FEWEST_IN_WAVE, total / MOST_WAVES);
  const waves: Uint32Array[] = [];
  for (let start = 0, end = 0; start < sets.length; start = end) {
    for (let count = 0; end < sets.length && count < waveFiles; end++) count += sets[end]?.length ?? 0;
    waves.push(flatten(sets.slice(start, end)));
  }
  return waves;
}

/** Narrows the files by size, then by their ends, then by their whole content. */
export async function findMatches(
  digests: Digests,
  options: ScanOptions,
  onMatches: (matches: Match[]) => void,
): Promise<void> {
  const { survey } = digests;
  const { files } = survey;
  // Identical folders are found from matches everywhere, whatever the scope.
  const scope = options.folders ? 'global' : options.scope;
  const placeOf = (id: number): number => (scope === 'folder' ? files.folder(id) : 0);
  const areSameSize = (a: number, b: number): boolean =>
    files.size(a) === files.size(b) && placeOf(a) === placeOf(b);

  const namesOf = new Map<number, Uint32Array>();
  const isAlias = new Uint8Array(files.count);
  const hardLinked = partition(
    files.select((id) => files.inode(id) !== 0),
    (id) => mix(files.inode(id), placeOf(id)),
    (a, b) => files.isSameFile(a, b) && placeOf(a) === placeOf(b),
  );
  for (const names of hardLinked) {
    namesOf.set(names[0] ?? 0, names);
    for (const id of names.subarray(1)) isAlias[id] = 1;
  }

  const canMatch = (set: Uint32Array): boolean => {
    if (scope !== 'across') return true;
    const { root } = files.folderOf(set[0] ?? 0);
    return set.some((id) => namesOf.has(id) || files.folderOf(id).root !== root);
  };
  const withEqualDigests = (ids: Uint32Array, known: number): Uint32Array[] =>
    partition(
      ids.filter((id) => digests.known(id) === known),
      (id) => mix(digests.firstWord(id), placeOf(id)),
      (a, b) => digests.areEqual(a, b) && areSameSize(a, b),
    ).filter(canMatch);
  const report = (sets: Uint32Array[], confirmed: boolean): void => {
    const copiesOf = (set: Uint32Array): Match['copies'] => Array.from(set, (id) => namesOf.get(id) ?? [id]);
    onMatches(
      sets.map((set) => ({ copies: copiesOf(set), hash: digests.hex(set[0] ?? 0) ?? '', confirmed })),
    );
  };

  const sameSize = partition(
    files.select((id) => files.size(id) > 0 && !isAlias[id]),
    (id) => mix(files.size(id), mix(placeOf(id))),
    areSameSize,
  ).filter(canMatch);

  const sampleBytes = options.quick ? options.sampleSize : SAMPLE_BYTES;
  const sampling: Sampling = {
    sampleBytes,
    wholeUpTo: Math.max(2 * sampleBytes, options.quick ? 0 : SMALL_FILE_BYTES),
  };
  const candidates = flatten(sameSize);
  survey.begin(
    'sampling',
    candidates.length,
    candidates.reduce((sum, id) => sum + bytesToRead(files.size(id), sampling), 0),
  );
  // A moving head should cross the disk once, not once for each wave.
  const waves = files.folders.some(({ device }) => device.seeks) ? [candidates] : inWaves(sameSize);
  const sameEnds = await Promise.all(
    waves.map(async (wave) => {
      await digests.read(wave, sampling);
      report(withEqualDigests(wave, KNOWN.whole), true);
      return withEqualDigests(wave, KNOWN.sample);
    }),
  );

  if (options.quick) report(sameEnds.flat(), false);
  else
    await confirm(sameEnds.flat(), digests, (sets) =>
      report(withEqualDigests(flatten(sets), KNOWN.whole), true),
    );
}
