import type { CopyPlan } from '#shared/clean/plan.ts';
import { copySteps } from '#shared/compare/copy-steps.ts';
import { type CompareOptions, EVERYTHING } from '#shared/compare/options.ts';
import type { Comparison } from '#shared/compare/results.ts';
import { InputError } from '#shared/errors.ts';
import type { Filters } from '#shared/scan/options.ts';
import { inspectPath } from '../checksums/sources.ts';
import { disk } from '../files/disk.ts';
import { resolveFolder } from '../files/typed-path.ts';
import type { Job } from '../jobs/job.ts';
import { ProgressMeter } from '../jobs/progress-meter.ts';
import type { Manifest } from '../manifests/manifest.ts';
import { readManifest } from '../manifests/read-manifest.ts';
import { classify } from './classify.ts';
import { folderTarget } from './folder-target.ts';
import { ListedFolder } from './listed-folder.ts';
import { manifestTarget } from './manifest-target.ts';
import { matchFiles } from './match.ts';
import { refuseOverlap } from './overlap.ts';
import type { Target } from './target.ts';

export interface Compared {
  comparison: Comparison;
  /** Throws an `InputError` for a target into which nothing can be put. */
  planCopy(newContentOnly: boolean, protect: string[]): CopyPlan;
}

/** A folder's real path, or a manifest. A bad one is refused before any walk. */
function openTarget(typed: string, source: string): string | Manifest {
  const { kind, path } = inspectPath(typed);
  if (kind !== 'folder') return readManifest(path);
  const folder = resolveFolder(path);
  refuseOverlap(source, folder);
  return folder;
}

/** Compares by content, and changes nothing. Throws `Cancelled`: half a comparison answers nothing. */
export async function compare(options: CompareOptions, job: Job): Promise<Compared> {
  const { algorithm, cache, threads } = options;
  const root = resolveFolder(options.source);
  const opened = openTarget(options.target, root);
  const meter = new ProgressMeter(job, 'listing');
  const folders: ListedFolder[] = [];
  const list = async (path: string, filters: Filters): Promise<ListedFolder> => {
    const folder = new ListedFolder(path, { ...filters, cache, threads }, job.control, meter);
    folders.push(folder);
    await folder.walk();
    return folder;
  };

  try {
    const source = await list(root, options.filters);
    let target: Target;
    if (typeof opened === 'string') {
      target = folderTarget(await list(opened, EVERYTHING), source, algorithm);
    } else {
      // A manifest that lies in the source cannot list itself.
      const itself = disk.stat(opened.path).isFile() && disk.realpath(opened.path);
      source.files = source.files.filter(({ id }) => source.survey.files.path(id) !== itself);
      target = manifestTarget(opened, source);
    }
    const { entries, leftOut } = classify(source, target, await matchFiles({ source, target, meter }));
    job.control.checkpoint();
    const { location, kind, notices, put } = target;
    return {
      comparison: { source: root, target: location, targetKind: kind, entries, leftOut, notices },
      planCopy(newContentOnly, protect) {
        if (!put) throw new InputError(`${location} is a manifest. Files can be copied only into a folder.`);
        return put(copySteps(entries, newContentOnly), protect);
      },
    };
  } finally {
    for (const folder of folders) folder.close();
  }
}
