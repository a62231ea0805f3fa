import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import styles from './Disclosure.module.css';

/** Content that folds away under a line. */
export function Disclosure({ summary, children }: { summary: ReactNode; children: ReactNode }): ReactElement {
  return (
    <details className={styles.details}>
      <summary>
        <ChevronRight aria-hidden />
        {summary}
      </summary>
      <div className={styles.content}>{children}</div>
    </details>
  );
}
