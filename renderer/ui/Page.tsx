import type { ReactElement, ReactNode } from 'react';
import styles from './Page.module.css';

/** A screen that is one scrolling column of cards. */
export function Page({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className={styles.page} data-fits-any-height>
      <div className={styles.column}>
        <h1>{title}</h1>
        {children}
      </div>
    </div>
  );
}

export function Card({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className={styles.card} aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
