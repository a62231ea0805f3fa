import type { ReactElement } from 'react';
import { nameOf } from '#shared/paths.ts';
import { plainText } from '#shared/plain-text.ts';
import { classes } from './classes.ts';
import { displayPath } from './format.ts';
import styles from './Path.module.css';

const isAbsolute = (path: string): boolean => /^(\/|\\\\|[a-z]:\\)/i.test(path);

/** An absolute path, or a relative one with forward slashes, on one line. */
export function Path({ path, className }: { path: string; className?: string }): ReactElement {
  const shown = displayPath(path);
  const name = plainText(nameOf(isAbsolute(path) ? path : `/${path}`));
  const cut = shown.endsWith(name) ? shown.length - name.length : 0;
  return (
    <span className={classes(styles.path, className)} title={plainText(path)}>
      <span className={styles.folder}>{shown.slice(0, cut)}</span>
      <span className={styles.name}>{shown.slice(cut)}</span>
    </span>
  );
}
