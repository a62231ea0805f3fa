import type { JSX, ReactNode } from 'react';
import { KindIcon } from './KindIcon.tsx';
import styles from './Preview.module.css';

export function Placeholder({ path, children }: { path: string; children?: ReactNode }): JSX.Element {
  return (
    <div className={styles.placeholder}>
      <KindIcon path={path} size={44} />
      {children}
    </div>
  );
}
