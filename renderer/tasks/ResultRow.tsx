import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { plainText } from '#shared/plain-text.ts';
import { Badge, type Tone } from '../ui/Badge.tsx';
import styles from './ResultRow.module.css';

export interface StatusLook {
  label: string;
  tone: Tone;
  icon: LucideIcon;
}

interface ResultRowProps {
  status?: StatusLook;
  /** A smaller line below the name. */
  note?: string;
  end?: ReactNode;
  children: ReactNode;
}

export function ResultRow({ status, note, end, children }: ResultRowProps): ReactElement {
  return (
    <div className={styles.row}>
      {status && (
        <span className={styles.status}>
          <Badge tone={status.tone} icon={status.icon}>
            {status.label}
          </Badge>
        </span>
      )}
      <div className={styles.words}>
        {children}
        {note && <p className={styles.note}>{plainText(note.charAt(0).toUpperCase() + note.slice(1))}</p>}
      </div>
      {end && <div className={styles.end}>{end}</div>}
    </div>
  );
}
