import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { classes } from '../ui/classes.ts';
import tones from '../ui/tones.module.css';
import styles from './Headline.module.css';

const ICONS = { success: CircleCheck, warning: TriangleAlert, danger: CircleX, neutral: Info };
export type HeadlineTone = keyof typeof ICONS;

interface HeadlineProps {
  tone: HeadlineTone;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The answer with which a result begins. */
export function Headline({ tone, title, actions, children }: HeadlineProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={styles.headline}>
      <span className={classes(styles.icon, tones[tone === 'neutral' ? 'accent' : tone])}>
        <Icon aria-hidden />
      </span>
      <div className={styles.words} role="status">
        <h1>{title}</h1>
        {children}
      </div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}
