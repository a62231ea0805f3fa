import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { classes } from './classes.ts';
import styles from './EmptyState.module.css';
import tones from './tones.module.css';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  tone?: 'accent' | 'success' | 'danger';
  /** `h1` when the screen has no other heading. */
  heading?: 'h1' | 'h2';
  actions?: ReactNode;
  children?: ReactNode;
}

/** Fills an area that has nothing to list: a first run, no results, an error. */
export function EmptyState(props: EmptyStateProps): ReactElement {
  const { icon: Icon, title, tone = 'accent', heading: Heading = 'h2', actions, children } = props;
  return (
    <div className={styles.empty} data-fits-any-height>
      <span className={classes(styles.icon, tones[tone])}>
        <Icon aria-hidden />
      </span>
      <Heading className={styles.title}>{title}</Heading>
      {children && <div className={styles.text}>{children}</div>}
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}
