import { ChevronDown } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Snapshot } from '#shared/review/snapshot.ts';
import { SORT_KEYS, type SortKey } from '#shared/review/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu, type MenuEntry } from '../../ui/Menu.tsx';
import { changeView, useView } from '../state/view.ts';

const LABELS: Record<SortKey, string> = {
  space: 'Space saved',
  name: 'Name',
  path: 'Path',
  type: 'Type',
  size: 'File size',
  copies: 'Number of copies',
  date: 'Date modified',
};

export function SortMenu({ snapshot: { scan } }: { snapshot: Snapshot }): ReactElement {
  const { sort, reversed, wholeFolders } = useView((state) => state.view);
  const entries: MenuEntry[] = [
    ...SORT_KEYS.map((key) => ({
      label: LABELS[key],
      checked: key === sort,
      onSelect: () => changeView({ sort: key, reversed: false }),
    })),
    'separator',
    { label: 'Reverse the order', checked: reversed, onSelect: () => changeView({ reversed: !reversed }) },
    scan?.hasIdenticalFolders === true && {
      label: 'Show identical folders as one',
      checked: wholeFolders,
      onSelect: () => changeView({ wholeFolders: !wholeFolders }),
    },
  ];
  return (
    <Menu entries={entries}>
      <Button>
        Sort: {sort}
        {reversed && ', reversed'}
        <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
}
