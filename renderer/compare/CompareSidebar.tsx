import { ArrowDownUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { FilterFields } from '../folders/FilterFields.tsx';
import { PlaceField } from '../tasks/PlaceField.tsx';
import { Button } from '../ui/Button.tsx';
import { Checkbox } from '../ui/Field.tsx';
import { Sidebar, SidebarSection } from '../ui/Sidebar.tsx';
import { canCompare, choose, comparison, startComparing, useChoices } from './store.ts';

export function CompareSidebar(): ReactElement {
  const choices = useChoices();
  const { source, target, filters } = choices;
  const isAnswered = comparison.use(({ phase }) => phase === 'done');
  const footer = (
    <Button
      wide
      variant={isAnswered ? 'plain' : 'primary'}
      disabled={!canCompare(choices)}
      onClick={startComparing}
    >
      {isAnswered ? 'Compare again' : 'Compare'}
    </Button>
  );
  return (
    <Sidebar label="Source, backup and options" footer={footer}>
      <PlaceField
        label="Source"
        placeholder="The folder to check"
        value={source}
        choosers={[{ label: 'Choose folder…', kind: 'folder' }]}
        onChange={(path) => choose({ source: path })}
        onEnter={startComparing}
      />
      <PlaceField
        label="Backup"
        placeholder="A folder, or a manifest"
        value={target}
        choosers={[
          { label: 'Folder…', kind: 'folder' },
          { label: 'Manifest…', kind: 'file' },
        ]}
        onChange={(path) => choose({ target: path })}
        onEnter={startComparing}
      />
      <Button
        variant="ghost"
        size="small"
        icon={ArrowDownUp}
        onClick={() => choose({ source: target, target: source })}
      >
        Swap the two
      </Button>
      <SidebarSection title="Options">
        <Checkbox
          label="Include subfolders"
          checked={filters.recurse}
          onChange={(recurse) => choose({ filters: { ...filters, recurse } })}
        />
        <FilterFields
          filters={filters}
          smallest={0}
          onChange={(change) => choose({ filters: { ...filters, ...change } })}
        />
      </SidebarSection>
    </Sidebar>
  );
}
