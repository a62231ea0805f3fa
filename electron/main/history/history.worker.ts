import { listRuns, runEntries } from '#engine/clean/journal/history.ts';
import { serve } from '#engine/jobs/serve.ts';
import type { RunEntry, RunSummary } from '#shared/clean/history.ts';
import type { CallInput, CallOutput } from '#shared/ipc/contract.ts';

/** The run that is being looked at. A large journal is too slow to read for each page. */
let held: { runId: string; entries: RunEntry[]; search: string; found: RunEntry[] } | undefined;

const folded = (text: string): string => text.normalize().toLowerCase();

const api = {
  runs(): RunSummary[] {
    held = undefined;
    return listRuns();
  },

  entries({ runId, search, start, count }: CallInput<'history.entries'>): CallOutput<'history.entries'> {
    if (held?.runId !== runId || held.search !== search) {
      const entries = held?.runId === runId ? held.entries : runEntries(runId);
      const wanted = folded(search.trim().replace(/^~/, ''));
      const found = wanted ? entries.filter(({ path }) => folded(path).includes(wanted)) : entries;
      held = { runId, entries, search, found };
    }
    return { total: held.found.length, rows: held.found.slice(start, start + count) };
  },

  logPath: (runId: string): string | undefined => listRuns().find(({ id }) => id === runId)?.logPath,
};

export type HistoryWorker = typeof api;
serve(api);
