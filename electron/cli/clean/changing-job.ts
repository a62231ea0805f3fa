import type { Job } from '#engine/jobs/job.ts';
import { withTerminalJob } from '../job.ts';

const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;

/** Runs work that changes files. A closed terminal or a shutdown cancels it too, so nothing is left half done. */
export function withChangingJob<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
  return withTerminalJob(async (job) => {
    const cancel = (): void => job.control.cancel();
    for (const signal of ENDING_SIGNALS) process.once(signal, cancel);
    try {
      return await work(job);
    } finally {
      for (const signal of ENDING_SIGNALS) process.off(signal, cancel);
    }
  });
}
