import { type ReactElement, type ReactNode, useState } from 'react';
import { describeProgress, fractionDone, type Progress, STAGE_LABELS } from '#shared/progress.ts';
import { displayPath } from './format.ts';
import styles from './ProgressPanel.module.css';

interface ProgressPanelProps {
  /** Null until the first report. */
  progress: Progress | null;
  /** In place of the stage's name: "Paused", "Stopping…". */
  status?: string;
  /** Buttons such as Pause and Cancel. */
  children?: ReactNode;
}

const SWEEP_STEPS = 12;

/** From 0 to 1 and back, a step for each report. An animation would take a frame's work from the job 60 times a second. */
function useSweep(progress: Progress | null, isStill: boolean): number {
  const [last, setLast] = useState({ progress, count: 0 });
  if (progress !== last.progress && !isStill) setLast({ progress, count: last.count + 1 });
  return 1 - Math.abs((last.count % (2 * SWEEP_STEPS)) / SWEEP_STEPS - 1);
}

export function ProgressPanel({ progress, status, children }: ProgressPanelProps): ReactElement {
  const stage = status ?? (progress ? STAGE_LABELS[progress.stage] : 'Starting…');
  const fraction = progress && fractionDone(progress);
  const sweep = useSweep(progress, fraction !== null);
  return (
    <div className={styles.panel}>
      <div className={styles.top}>
        <div className={styles.words}>
          <strong aria-live="polite">{stage}</strong>
          <p className={styles.figures}>{progress && describeProgress(progress)}</p>
        </div>
        {children}
      </div>
      <div className={styles.bar} style={{ '--sweep': sweep } as object}>
        <progress aria-label={stage} value={fraction ?? undefined} />
      </div>
      <p className={styles.current}>{progress && displayPath(progress.current)}</p>
    </div>
  );
}
