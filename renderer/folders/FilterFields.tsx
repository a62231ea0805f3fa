import type { ReactElement, ReactNode } from 'react';
import { InputError } from '#shared/errors.ts';
import { parseSize } from '#shared/quantities.ts';
import type { Filters } from '#shared/scan/options.ts';
import { Badge } from '../ui/Badge.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { SavedField } from '../ui/SavedField.tsx';
import { exactSize, splitGlobs } from './filter-text.ts';

interface FilterFieldsProps {
  filters: Filters;
  /** The smallest size when none is set: 0 takes empty files too. */
  smallest: number;
  onChange(change: Partial<Filters>): unknown;
  children?: ReactNode;
}

export function FilterFields({ filters, smallest, onChange, children }: FilterFieldsProps): ReactElement {
  const { include, exclude, minSize, maxSize } = filters;
  const inUse = [include.length > 0, exclude.length > 0, minSize > smallest, maxSize !== null].filter(
    Boolean,
  ).length;

  function saveSizes(least: number, most: number | null): void {
    if (most !== null && least > most) {
      throw new InputError('The smallest size is above the largest, so no file would be scanned.');
    }
    onChange({ minSize: least, maxSize: most });
  }

  return (
    <Disclosure summary={<>Filters {inUse > 0 && <Badge tone="accent">{inUse} in use</Badge>}</>}>
      <SavedField
        label="Only these files"
        placeholder="*.jpg, *.mp4"
        value={include.join(', ')}
        onSave={(text) => onChange({ include: splitGlobs(text) })}
      />
      <SavedField
        label="Leave out"
        placeholder="*.tmp, Cache"
        value={exclude.join(', ')}
        onSave={(text) => onChange({ exclude: splitGlobs(text) })}
      />
      <SavedField
        label="Smallest size"
        placeholder="Any, or say 100 KB"
        value={minSize > smallest ? exactSize(minSize) : ''}
        onSave={(text) => saveSizes(text ? Math.max(smallest, parseSize(text)) : smallest, maxSize)}
      />
      <SavedField
        label="Largest size"
        placeholder="Any, or say 2 GB"
        value={maxSize === null ? '' : exactSize(maxSize)}
        onSave={(text) => saveSizes(minSize, text ? parseSize(text) : null)}
      />
      {children}
    </Disclosure>
  );
}
