import { comparePaths } from '#shared/paths.ts';
import { setsInScope, sortGroups } from '#shared/scan/groups.ts';
import type { ScanOptions } from '#shared/scan/options.ts';
import type { Group, ScanResult } from '#shared/scan/results.ts';
import { Cancelled } from '../jobs/control.ts';
import type { Job } from '../jobs/job.ts';
import { describeFiles } from './describe-files.ts';
import { findFolderMatches } from './folders/find-folder-matches.ts';
import { LinkTargets } from './link-targets.ts';
import { Digests } from './match/digests.ts';
import { earlyHashing, findMatches } from './match/find-matches.ts';
import { Survey } from './survey.ts';

export interface ScanJob extends Job {
  /** Groups as they are confirmed. Each is final, and is in the result too. */
  onGroups?: (groups: Group[]) => void;
}

type Findings = Pick<ScanResult, 'groups' | 'folders' | 'contained'>;

/** Adds to `found` as it goes, so that a cancelled scan keeps what it had. */
async function search(digests: Digests, options: ScanOptions, job: ScanJob, found: Findings): Promise<void> {
  const { survey } = digests;
  const { files } = survey;
  await survey.walk(earlyHashing(digests, options));

  const targets = new LinkTargets(survey.links);
  const contentOf = new Uint32Array(options.folders ? files.count : 0);
  let contents = 0;
  await findMatches(digests, options, (sets, confirmed, rivals) => {
    const before = found.groups.length;
    for (const ids of sets) {
      const size = files.size(ids[0] ?? 0);
      const hash = digests.hex(ids[0] ?? 0) ?? '';
      for (const inScope of setsInScope(describeFiles(ids, files, rivals, targets), options.scope))
        found.groups.push({ size, hash, confirmed, files: inScope });
      if (!options.folders || !confirmed) continue;
      contents++;
      for (const id of ids) for (const name of rivals.namesOf.get(id) ?? [id]) contentOf[name] = contents;
    }
    if (found.groups.length > before) job.onGroups?.(found.groups.slice(before));
  });
  if (options.folders) Object.assign(found, findFolderMatches(files, contentOf, options.scope, targets));
}

/** Finds the duplicates in some folders. It only reads. Cancelling keeps the groups confirmed so far. */
export async function scan(options: ScanOptions, job: ScanJob): Promise<ScanResult> {
  // Empty files match nothing, but two folders are identical only if they agree on those too.
  const survey = new Survey({ ...options, minSize: options.minSize > 1 ? options.minSize : 0 }, job);
  const { files, skipped } = survey;
  const found: Findings = { groups: [], folders: [], contained: [] };
  let cancelled = false;
  try {
    await Digests.using(survey, options.algorithm, (digests) => search(digests, options, job, found));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancelled = true;
  } finally {
    survey.close();
  }

  for (const id of files.emptyFiles)
    skipped.push({ path: files.path(id), kind: 'empty', reason: 'it is empty' });
  return {
    roots: survey.roots,
    algorithm: options.algorithm,
    ...found,
    groups: sortGroups(found.groups),
    skipped: skipped.sort((a, b) => comparePaths(a.path, b.path)),
    fileCount: files.count,
    byteCount: files.byteCount,
    elapsedMs: Date.now() - survey.startedAt,
    cancelled,
  };
}
