import type { ReactElement } from 'react';
import { FILE_KIND_LABELS, FILE_KINDS, type FileKind } from '#shared/file-kinds.ts';
import { formatSize } from '#shared/quantities.ts';
import type { ReviewTotals } from '#shared/review/rows.ts';
import { changeFilter, useView } from '../state/view.ts';
import styles from './KindBar.module.css';

/** The extra copies by file type. The bar is for the pointer; its legend does the same for everyone. */
export function KindBar({ totals: { bytes, bytesByKind } }: { totals: ReviewTotals }): ReactElement {
  const chosen = useView((state) => state.view.filter.kind);
  const kinds = FILE_KINDS.filter((kind) => bytesByKind[kind] > 0).sort(
    (a, b) => bytesByKind[b] - bytesByKind[a],
  );

  function choose(kind: FileKind): void {
    useView.setState(({ mode }) => ({ mode: mode === 'folders' ? 'list' : mode }));
    void changeFilter({ kind: kind === chosen ? null : kind });
  }

  return (
    <fieldset className={styles.kinds} aria-label="Filter by file type">
      <div className={styles.bar} aria-hidden>
        {kinds.map((kind) => (
          <span
            key={kind}
            className={styles[kind]}
            title={FILE_KIND_LABELS[kind]}
            data-dimmed={chosen !== null && kind !== chosen}
            style={{ flexGrow: (bytesByKind[kind] / bytes) * 100 }}
            onPointerUp={() => choose(kind)}
          />
        ))}
      </div>
      <div className={styles.legend}>
        {kinds.map((kind) => (
          <button key={kind} type="button" aria-pressed={kind === chosen} onClick={() => choose(kind)}>
            <span className={styles[kind]} />
            {FILE_KIND_LABELS[kind]} {formatSize(bytesByKind[kind])}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
