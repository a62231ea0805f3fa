import type { ReactElement, ReactNode } from 'react';
import { formatSize } from '#shared/quantities.ts';
import { Path } from '../ui/Path.tsx';
import styles from './FileRow.module.css';

export const FILE_ROW_HEIGHT = 50;

interface FileRowProps {
  path: string;
  size: number;
  /** A badge or a button. */
  end: ReactNode;
  /** Smaller lines below the path. */
  children: ReactNode;
}

/** One file that a run acted on. */
export function FileRow({ path, size, end, children }: FileRowProps): ReactElement {
  return (
    <div className={styles.row}>
      <div className={styles.words}>
        <Path path={path} />
        <div className={styles.details}>{children}</div>
      </div>
      <span className={styles.size}>{formatSize(size)}</span>
      {end}
    </div>
  );
}

export function RelatedPath({ label, path }: { label: string; path: string }): ReactElement {
  return (
    <p className={styles.related}>
      {label}: <Path path={path} />
    </p>
  );
}
