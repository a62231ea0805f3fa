import { Folders, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Preview } from '../../previews/Preview.tsx';
import { IconButton } from '../../ui/Button.tsx';
import { GROUPS_ID } from '../list/keys.ts';
import { useSelection } from '../state/selection.ts';
import { showDetails, useView } from '../state/view.ts';
import { CopyDetails } from './CopyDetails.tsx';
import styles from './details.module.css';

function Content(): ReactElement {
  const focus = useSelection((state) => state.focus);
  if (!focus) return <p className={styles.hint}>Select a copy to see it here.</p>;
  const { copy, group } = focus;
  if (group.fileCount === null) {
    return (
      <Preview file={{ id: copy.id, path: copy.path, size: group.size }}>
        {(details) => <CopyDetails {...focus} details={details} />}
      </Preview>
    );
  }
  return (
    <>
      <div className={styles.folder}>
        <Folders aria-hidden />
      </div>
      <CopyDetails {...focus} details={[]} />
    </>
  );
}

function close(): void {
  showDetails(false);
  document.getElementById(GROUPS_ID)?.focus();
}

export function DetailsPane(): ReactElement {
  const isOpen = useView((state) => state.detailsOpen);
  return (
    <section
      className={styles.pane}
      aria-label="Details"
      data-open={isOpen}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <IconButton icon={X} label="Close the details" size="small" className={styles.close} onClick={close} />
      <Content />
    </section>
  );
}
