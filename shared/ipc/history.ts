import { z } from 'zod';
import type { RunEntry, RunSummary } from '../clean/history.ts';
import { takes } from './declare.ts';
import { rowRange } from './runs.ts';

const run = z.object({ runId: z.string() });

export const historyCalls = {
  /** Newest first. */
  'history.runs': takes(z.void()).gives<RunSummary[]>(),
  /** `total` counts the run's entries whose paths hold the search text. */
  'history.entries': takes(run.extend({ search: z.string(), ...rowRange.shape })).gives<{
    total: number;
    rows: RunEntry[];
  }>(),
  'history.openLog': takes(run).gives<void>(),
};
