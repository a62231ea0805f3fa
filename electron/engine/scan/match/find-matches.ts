import type { ScanOptions, Scope } from '#shared/scan/options.ts';
import type { Sampling } from '../pool/hash-files.ts';
import { KNOWN } from '../pool/readings.ts';
import type { EarlyHashing } from '../walk/walk.ts';
import { confirm } from './confirm.ts';
import { bytesToRead, type Digests } from './digests.ts';
import { filterIds, flatten, mix, partition } from './partition.ts';

const SAMPLE_BYTES = 4096;
// Up to here, reading a file whole costs less than opening it twice.
const SMALL_FILE_BYTES = 32 * 1024;
// Between reports the thread can hear a cancel, and answer the window.
const MATCHES_PER_REPORT = 1000;

/** Physical files with equal digests. */
export interface Match {
  /** Every name. */
  ids: number[];
  /** For each name, the id that stands for its physical file. */
  copies: number[];
  hash: string;
  confirmed: boolean;
}

function samplingOf({ quick, sampleSize }: ScanOptions): Sampling {
  return quick
    ? { sampleBytes: sampleSize, wholeUpTo: 2 * sampleSize }
    : { sampleBytes: SAMPLE_BYTES, wholeUpTo: SMALL_FILE_BYTES };
}

/** Identical folders are found from matches everywhere, whatever the scope. */
function scopeOf({ folders, scope }: ScanOptions): Scope {
  return folders ? 'global' : scope;
}

/** How the walk can get ahead with the reading. In a narrower scope, an equal size is no reason to read. */
export function earlyHashing(digests: Digests, options: ScanOptions): EarlyHashing | undefined {
  return scopeOf(options) === 'global'
    ? digests.duringWalk(Math.min(SMALL_FILE_BYTES, samplingOf(options).wholeUpTo))
    : undefined;
}

/** Narrows the files by size, then by their ends, then by their whole content. */
export async function findMatches(
  digests: Digests,
  options: ScanOptions,
  onMatches: (matches: Match[]) => void,
): Promise<void> {
  const { survey } = digests;
  const { files, holdsMounts } = survey;
  const scope = scopeOf(options);
  const placeOf = (id: number): number => (scope === 'folder' ? files.folder(id) : 0);
  const areSameSize = (a: number, b: number): boolean =>
    files.size(a) === files.size(b) && placeOf(a) === placeOf(b);

  const namesOf = new Map<number, number[]>();
  const isAlias = new Uint8Array(files.count);
  // A single file can be mounted in a second place, and then has two names but one link.
  const hardLinked = partition(
    files.select((id) => (files.links(id) !== 1 || holdsMounts) && files.inode(id) !== 0),
    (id) => mix(files.inode(id), placeOf(id)),
    (a, b) => files.isSameFile(a, b) && placeOf(a) === placeOf(b),
  );
  for (const names of hardLinked) {
    namesOf.set(names[0] ?? 0, [...names]);
    for (const id of names.subarray(1)) isAlias[id] = 1;
  }

  const canMatch = (set: Uint32Array): boolean => {
    if (scope !== 'across') return true;
    const { root } = files.folderOf(set[0] ?? 0);
    return set.some((id) => namesOf.has(id) || files.folderOf(id).root !== root);
  };
  const withEqualDigests = (ids: Uint32Array, known: number): Iterable<Uint32Array> =>
    partition(
      filterIds(ids, (id) => digests.known(id) === known),
      (id) => mix(digests.firstWord(id), placeOf(id)),
      (a, b) => digests.areEqual(a, b) && areSameSize(a, b),
    );
  const toMatch = (set: Uint32Array, confirmed: boolean): Match => {
    const match: Match = { ids: [], copies: [], hash: digests.hex(set[0] ?? 0) ?? '', confirmed };
    for (let at = 0; at < set.length; at++) {
      const copy = set[at] ?? 0;
      for (const id of namesOf.get(copy) ?? [copy]) {
        match.ids.push(id);
        match.copies.push(copy);
      }
    }
    return match;
  };
  const report = (sets: Iterable<Uint32Array>, confirmed: boolean): void =>
    onMatches([...sets].filter(canMatch).map((set) => toMatch(set, confirmed)));

  // A size that the walk has hashed is known to repeat, which spares most files of a large scan this sorting.
  const wasHashed = new Uint8Array(SMALL_FILE_BYTES + 1);
  for (let id = 0; id < files.count; id++)
    if (digests.known(id) === KNOWN.whole) wasHashed[files.size(id)] = 1;
  const isRepeated = (id: number): boolean =>
    files.size(id) <= SMALL_FILE_BYTES && wasHashed[files.size(id)] === 1;
  const sameSize = partition(
    files.select((id) => files.size(id) > 0 && !isAlias[id] && !isRepeated(id)),
    (id) => mix(files.size(id), mix(placeOf(id))),
    areSameSize,
  );
  await survey.breathe();

  const sampling = samplingOf(options);
  const candidates = flatten([
    files.select((id) => !isAlias[id] && isRepeated(id)),
    ...[...sameSize].filter(canMatch),
  ]);
  const unread = filterIds(candidates, (id) => digests.known(id) === KNOWN.nothing);
  survey.begin(
    'sampling',
    unread.length,
    unread.reduce((sum, id) => sum + bytesToRead(files.size(id), sampling), 0),
  );
  const isSmall = (id: number): boolean => files.size(id) <= sampling.wholeUpTo;
  const settleSmallFiles = async (): Promise<void> => {
    await digests.read(filterIds(unread, isSmall), sampling);
    const sets: Uint32Array[] = [];
    for (const set of withEqualDigests(candidates, KNOWN.whole)) {
      if (sets.push(set) < MATCHES_PER_REPORT) continue;
      report(sets.splice(0), true);
      await survey.breathe();
    }
    report(sets, true);
  };
  // The groups of small files are shown while the large ones are still being sampled.
  await Promise.all([
    settleSmallFiles(),
    digests.read(
      filterIds(unread, (id) => !isSmall(id)),
      sampling,
    ),
  ]);

  const sameEnds = [...withEqualDigests(candidates, KNOWN.sample)].filter(canMatch);
  if (options.quick) report(sameEnds, false);
  else await confirm(sameEnds, digests, (sets) => report(withEqualDigests(flatten(sets), KNOWN.whole), true));
}
