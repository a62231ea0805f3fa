import { ListFilter } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { InputError } from '#shared/errors.ts';
import { FILE_KIND_LABELS, FILE_KINDS, type FileKind } from '#shared/file-kinds.ts';
import { parseSize } from '#shared/quantities.ts';
import { exactSize } from '../../folders/filter-text.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox, Select, TextField } from '../../ui/Field.tsx';
import { SavedField } from '../../ui/SavedField.tsx';
import { changeFilter, useView } from '../state/view.ts';
import styles from './toolbar.module.css';

const KINDS: { value: FileKind | 'any'; label: string }[] = [
  { value: 'any', label: 'Any' },
  ...FILE_KINDS.map((value) => ({ value, label: FILE_KIND_LABELS[value] })),
];

function parseCount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InputError('Write a whole number, like 3.');
  return Number(text);
}

/** The local day, as a date field writes it. */
function dayOf(time: number | null): string {
  return time === null
    ? ''
    : new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function timeOf(day: string, clock: string): number | null {
  const time = new Date(`${day}T${clock}`).getTime();
  return Number.isNaN(time) ? null : time;
}

function Fields(): ReactElement {
  const filter = useView((state) => state.view.filter);
  const sizeField = (name: 'minSize' | 'maxSize', label: string, placeholder: string): ReactElement => (
    <SavedField
      label={label}
      placeholder={placeholder}
      value={filter[name] === null ? '' : exactSize(filter[name])}
      onSave={(text) => changeFilter({ [name]: text ? parseSize(text) : null })}
    />
  );
  const dayField = (name: 'modifiedFrom' | 'modifiedTo', label: string, clock: string): ReactElement => (
    <TextField
      type="date"
      label={label}
      max="9999-12-31"
      defaultValue={dayOf(filter[name])}
      onChange={(day) => changeFilter({ [name]: timeOf(day, clock) })}
    />
  );
  return (
    <>
      <Select
        label="Type"
        choices={KINDS}
        value={filter.kind ?? 'any'}
        onChange={(kind) => changeFilter({ kind: kind === 'any' ? null : kind })}
      />
      <SavedField
        label="Copies, at least"
        placeholder="2"
        value={String(filter.minCopies ?? '')}
        onSave={(text) => changeFilter({ minCopies: text ? parseCount(text) : null })}
      />
      {sizeField('minSize', 'Size, at least', 'like 10 MB')}
      {sizeField('maxSize', 'Size, at most', 'like 2 GB')}
      {dayField('modifiedFrom', 'Modified from', '00:00')}
      {dayField('modifiedTo', 'Modified until', '23:59:59.999')}
      <Checkbox
        label="Only what will be removed"
        checked={filter.onlyRemoved}
        onChange={(onlyRemoved) => changeFilter({ onlyRemoved })}
      />
    </>
  );
}

export function FilterPopover(): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button icon={ListFilter}>Filter</Button>
      </Popover.Trigger>
      <Popover.Portal container={document.querySelector('main')}>
        <Popover.Content
          className={styles.filters}
          aria-label="Filter the groups"
          sideOffset={4}
          collisionPadding={8}
          onInteractOutside={leaveField}
        >
          <Fields />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** A field saves when it is left, which must happen before it is taken away. */
function leaveField(): void {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.closest('[role=dialog]')) field.blur();
}
