import { type ReactElement, useEffect } from 'react';
import { useRun } from '../runs/store.ts';
import { TaskView } from '../tasks/TaskView.tsx';
import { CompareResult } from './CompareResult.tsx';
import { CompareSidebar } from './CompareSidebar.tsx';
import { CompareStart } from './CompareStart.tsx';
import { compareAgainIfStale, comparison, startComparing } from './store.ts';

export function CompareScreen(): ReactElement {
  const changes = useRun((state) => state.changes);
  useEffect(() => compareAgainIfStale(changes), [changes]);
  return (
    <>
      <CompareSidebar />
      <TaskView
        task={comparison}
        runningTitle="Comparing…"
        failedTitle="These could not be compared"
        onRetry={startComparing}
        idle={<CompareStart />}
      >
        {(summary) => <CompareResult summary={summary} />}
      </TaskView>
    </>
  );
}
