import type { ReactElement, ReactNode } from 'react';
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

export function ProgressPanel({ progress, status, children }: ProgressPanelProps): ReactElement {
  const stage = status ?? (progress ? STAGE_LABELS[progress.stage] : 'Starting…');
  const fraction = progress && fractionDone(progress);
  return (
    <div className={styles.panel}>
      <div className={styles.top}>
        <div className={styles.words}>
          <strong aria-live="polite">{stage}</strong>
          <p className={styles.figures}>{progress && describeProgress(progress)}</p>
        </div>
        {children}
      </div>
      <div className={styles.bar}>
        <progress aria-label={stage} value={fraction ?? undefined} />
      </div>
      <p className={styles.current}>{progress && displayPath(progress.current)}</p>
    </div>
  );
}
