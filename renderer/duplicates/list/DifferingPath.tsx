import type { ReactElement } from 'react';
import { nameOf } from '#shared/paths.ts';
import { plainText } from '#shared/plain-text.ts';
import type { CopyRow } from '#shared/review/rows.ts';
import { classes } from '../../ui/classes.ts';
import { displayPath } from '../../ui/format.ts';
import styles from './DifferingPath.module.css';

function Marked({ text }: { text: string }): ReactElement | null {
  return text ? <mark>{text}</mark> : null;
}

/**
 * A copy's path, with the parts marked in which it differs from the others. When it is too long, the start that
 * they all share is cut first, and the name last. `stacked` gives the folder and the name a line each.
 */
export function DifferingPath({
  copy: { path, differs },
  stacked,
}: {
  copy: CopyRow;
  stacked?: boolean;
}): ReactElement {
  const nameAt = path.length - nameOf(path).length;
  const part = (from: number, to?: number): string => plainText(path.slice(from, to));
  const shared = displayPath(path.slice(0, differs.folder[0]));
  // Where the paths part above the home folder, "~" belongs to what differs.
  const isHomeSplit = displayPath(path).startsWith('~') && !shared.startsWith('~');
  return (
    <span className={classes(styles.path, stacked && styles.stacked)} title={plainText(path)}>
      {!isHomeSplit && <span className={styles.shared}>{shared}</span>}
      <span className={styles.folder}>
        <Marked text={isHomeSplit ? displayPath(path.slice(0, nameAt)) : part(...differs.folder)} />
        {!isHomeSplit && part(differs.folder[1], nameAt)}
      </span>
      <span className={styles.name}>
        {part(nameAt, differs.name[0])}
        <Marked text={part(...differs.name)} />
        {part(differs.name[1])}
      </span>
    </span>
  );
}
