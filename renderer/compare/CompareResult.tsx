import type { ReactElement } from 'react';
import type { CompareSummary } from '#shared/ipc/compare.ts';
import { plainText } from '#shared/plain-text.ts';
import { Headline, type HeadlineTone } from '../tasks/Headline.tsx';
import styles from '../tasks/Results.module.css';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Path } from '../ui/Path.tsx';
import { CompareList } from './CompareList.tsx';
import { CopyBar } from './CopyBar.tsx';

const TONES: Record<CompareSummary['verdict'], HeadlineTone> = {
  all: 'success',
  checked: 'neutral',
  empty: 'neutral',
  incomplete: 'warning',
};

export function CompareResult({ summary }: { summary: CompareSummary }): ReactElement {
  const { verdict, headline, details, source, target, targetKind, notices, toCopy } = summary;
  const [notice, ...more] = notices.map(plainText);
  return (
    <>
      <div className={styles.body}>
        <Headline tone={TONES[verdict]} title={headline}>
          {details.length > 0 && <p>{details.join(' ')}</p>}
          <p>
            <Path path={source} /> against <Path path={target} />
          </p>
        </Headline>
        {notice && (
          <Notice tone="warning">
            {notice}
            {more.length > 0 && (
              <Disclosure summary={`${more.length} more`}>
                {more.map((line) => (
                  <p key={line}>{line}</p>
                ))}
              </Disclosure>
            )}
          </Notice>
        )}
        <CompareList summary={summary} />
      </div>
      {targetKind === 'folder' && toCopy.all.files > 0 && <CopyBar toCopy={toCopy} />}
    </>
  );
}
