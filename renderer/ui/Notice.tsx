import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { classes } from './classes.ts';
import styles from './Notice.module.css';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  actions?: ReactNode;
  children: ReactNode;
}

/** A message in a tinted strip. */
export function Notice({ tone = 'info', actions, children }: NoticeProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={classes(styles.notice, styles[tone])} role={tone === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div className={styles.text}>{children}</div>
      {actions}
    </div>
  );
}
