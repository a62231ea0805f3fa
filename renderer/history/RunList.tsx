import { RadioGroup } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import type { RunSummary } from '#shared/clean/history.ts';
import { actionPhrase } from '#shared/clean/wording.ts';
import { countOf, formatCount, formatSize } from '#shared/quantities.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { formatDateTime } from '../ui/format.ts';
import { Sidebar, SidebarSection } from '../ui/Sidebar.tsx';
import styles from './RunList.module.css';

const RUNS_AT_A_TIME = 100;

export function RunBadges({ run }: { run: RunSummary }): ReactElement {
  const { undoneCount, fileCount, interrupted } = run;
  return (
    <>
      {undoneCount > 0 && (
        <Badge>{undoneCount < fileCount ? `${formatCount(undoneCount)} undone` : 'Undone'}</Badge>
      )}
      {interrupted && <Badge tone="warning">Interrupted</Badge>}
    </>
  );
}

interface RunListProps {
  runs: RunSummary[];
  chosen: RunSummary;
  onChoose(id: string): void;
}

export function RunList({ runs, chosen, onChoose }: RunListProps): ReactElement {
  const [shown, setShown] = useState(RUNS_AT_A_TIME);
  const freed = runs.reduce((sum, run) => sum + run.freedBytes, 0);
  const hasTrashed = runs.some(({ action }) => action === 'trash');
  const total = (
    <small className="muted">
      {formatSize(freed)} freed in {countOf(runs.length, 'run')}.
      {hasTrashed && ' Trashed files free their space only when the trash is emptied.'}
    </small>
  );
  return (
    <Sidebar label="Past runs" footer={total}>
      <SidebarSection title="Runs">
        <RadioGroup.Root
          className={styles.runs}
          aria-label="Run to show"
          value={chosen.id}
          onValueChange={onChoose}
        >
          {runs.slice(0, shown).map((run) => (
            <RadioGroup.Item key={run.id} value={run.id} className={styles.run}>
              <strong>{actionPhrase(run.action, 'done', countOf(run.fileCount, 'item'))}</strong>
              <small>
                {formatDateTime(run.startedAt)} · {formatSize(run.bytes)}
              </small>
              <RunBadges run={run} />
            </RadioGroup.Item>
          ))}
        </RadioGroup.Root>
        {runs.length > shown && (
          <Button onClick={() => setShown(shown + RUNS_AT_A_TIME)}>Show older runs</Button>
        )}
      </SidebarSection>
    </Sidebar>
  );
}
