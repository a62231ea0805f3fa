import { executePlan } from '#engine/clean/execute-plan.ts';
import { settleInterruptedRuns } from '#engine/clean/journal/settle.ts';
import { undoRun } from '#engine/clean/undo/undo-run.ts';
import { serve } from '#engine/jobs/serve.ts';

const api = { executePlan, undoRun, settleInterruptedRuns };

export type RunsWorker = typeof api;
serve(api);
