import { disk } from '../files/disk.ts';
import { listRuns } from './journal/history.ts';
import { attempt } from './refusal.ts';

/** The real paths of the folders that the user may empty: the one in the settings, and those of past moves. */
export function holdingFolders(inSettings: string | null): string[] {
  const named = new Set(inSettings === null ? [] : [inSettings]);
  // Settling tells the user of a history that cannot be read.
  attempt(() => {
    for (const { holdingFolder, fileCount, undoneCount } of listRuns())
      if (holdingFolder && undoneCount < fileCount) named.add(holdingFolder);
  });
  const real = new Set<string>();
  for (const folder of named) attempt(() => real.add(disk.realpath(folder)));
  return [...real];
}
