import { CircleAlert, CircleSlash } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { plainText } from '#shared/plain-text.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { ProgressPanel } from '../ui/ProgressPanel.tsx';
import styles from './Results.module.css';
import type { Task } from './task.ts';

interface TaskViewProps<Result> {
  task: Task<Result>;
  /** "Comparing…" */
  runningTitle: string;
  /** "These could not be compared" */
  failedTitle: string;
  onRetry(): unknown;
  /** Shown before the first run. Like the result, it brings the screen's `h1`. */
  idle: ReactNode;
  children(result: Result): ReactNode;
}

/** Shows a task in whichever state it is. */
export function TaskView<Result>(props: TaskViewProps<Result>): ReactElement {
  const { task, runningTitle, failedTitle, onRetry, idle, children } = props;
  const state = task.use();
  const retry = <Button onClick={() => onRetry()}>Try again</Button>;
  return (
    <div className={styles.view}>
      {state.phase === 'idle' && idle}
      {state.phase === 'running' && (
        <div className={styles.running}>
          <h1>{runningTitle}</h1>
          <ProgressPanel progress={state.progress}>
            <Button onClick={() => task.stop('cancelled')}>Cancel</Button>
          </ProgressPanel>
        </div>
      )}
      {state.phase === 'cancelled' && (
        <EmptyState heading="h1" icon={CircleSlash} title="Stopped early" actions={retry}>
          Not everything was read, so there is no answer. Nothing was changed.
        </EmptyState>
      )}
      {state.phase === 'failed' && (
        <EmptyState heading="h1" icon={CircleAlert} tone="danger" title={failedTitle} actions={retry}>
          <p role="alert">{plainText(state.message)}</p>
        </EmptyState>
      )}
      {state.phase === 'done' && children(state.result)}
    </div>
  );
}
