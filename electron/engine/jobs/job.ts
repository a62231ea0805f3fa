import type { Progress } from '#shared/progress.ts';
import type { JobControl } from './control.ts';

/** What every long engine call takes. */
export interface Job {
  control: JobControl;
  onProgress?: (progress: Progress) => void;
}
