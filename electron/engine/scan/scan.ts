import { comparePaths } from '#shared/paths.ts';
import { setsInScope, sortGroups } from '#shared/scan/groups.ts';
import type { ScanOptions } from '#shared/scan/options.ts';
import type { FoundFile, Group, ScanResult } from '#shared/scan/results.ts';
import { Cancelled } from '../jobs/control.ts';
import type { Job } from '../jobs/job.ts';
import { findFolderMatches } from './folders/find-folder-matches.ts';
import { LinkTargets } from './link-targets.ts';
import { Digests } from './match/digests.ts';
import { earlyHashing, findMatches, type Match } from './match/find-matches.ts';
import { Survey } from './survey.ts';
import type { FileTable } from './walk/file-table.ts';

export interface ScanJob extends Job {
  /** Groups as they are confirmed. Each is final, and is in the result too. */
  onGroups?: (groups: Group[]) => void;
}

function toGroup({ ids, copies, hash, confirmed }: Match, table: FileTable, targets: LinkTargets): Group {
  const files = ids.map((id, at) => {
    const path = table.path(id);
    const file: FoundFile = {
      path,
      mtimeMs: table.mtimeMs(id),
      root: table.folderOf(id).root,
      copy: copies[at] ?? 0,
      links: table.links(id),
    };
    const linkedFrom = targets.linkToFile(path, table.inode(id));
    return linkedFrom ? { ...file, linkedFrom } : file;
  });
  // Most groups are pairs, and sorting one costs more than all the rest.
  if (files.length > 2) files.sort((a, b) => comparePaths(a.path, b.path));
  else if ((files[0]?.path ?? '') > (files[1]?.path ?? '')) files.reverse();
  // Numbered in path order, because ids differ from run to run.
  const numbers = new Map<number, number>();
  for (const file of files) {
    const number = numbers.get(file.copy) ?? numbers.size;
    numbers.set(file.copy, number);
    file.copy = number;
  }
  return { size: table.size(ids[0] ?? 0), hash, confirmed, files };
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
  await findMatches(digests, options, (matches) => {
    const before = found.groups.length;
    for (const match of matches) {
      const group = toGroup(match, files, targets);
      for (const set of setsInScope(group.files, options.scope))
        found.groups.push(set === group.files ? group : { ...group, files: set });
      if (!options.folders || !match.confirmed) continue;
      contents++;
      for (const id of match.ids) contentOf[id] = contents;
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

  let byteCount = 0;
  for (let id = 0; id < files.count; id++) {
    byteCount += files.size(id);
    if (files.size(id) === 0) skipped.push({ path: files.path(id), kind: 'empty', reason: 'it is empty' });
  }
  return {
    roots: survey.roots,
    algorithm: options.algorithm,
    ...found,
    groups: sortGroups(found.groups),
    skipped: skipped.sort((a, b) => comparePaths(a.path, b.path)),
    fileCount: files.count,
    byteCount,
    elapsedMs: Date.now() - survey.startedAt,
    cancelled,
  };
}
