import type { ReactElement } from 'react';
import { InputError } from '#shared/errors.ts';
import { parseSize } from '#shared/quantities.ts';
import { DEFAULT_EXCLUDES } from '#shared/scan/options.ts';
import { updateSettings, useSettings } from '../settings/store.ts';
import { Badge } from '../ui/Badge.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Checkbox } from '../ui/Field.tsx';
import { SavedField } from '../ui/SavedField.tsx';
import { exactSize, splitGlobs } from './filter-text.ts';

function saveSizes(minSize: number, maxSize: number | null): void {
  if (maxSize !== null && minSize > maxSize) {
    throw new InputError('The smallest size is above the largest, so no file would be scanned.');
  }
  void updateSettings({ minSize, maxSize });
}

export function Filters(): ReactElement {
  const { include, exclude, minSize, maxSize, defaultExcludes } = useSettings();
  const inUse = [include.length > 0, exclude.length > 0, minSize > 1, maxSize !== null].filter(
    Boolean,
  ).length;
  return (
    <Disclosure summary={<>Filters {inUse > 0 && <Badge tone="accent">{inUse} in use</Badge>}</>}>
      <SavedField
        label="Only these files"
        placeholder="*.jpg, *.mp4"
        value={include.join(', ')}
        onSave={(text) => updateSettings({ include: splitGlobs(text) })}
      />
      <SavedField
        label="Leave out"
        placeholder="*.tmp, Cache"
        value={exclude.join(', ')}
        onSave={(text) => updateSettings({ exclude: splitGlobs(text) })}
      />
      <SavedField
        label="Smallest size"
        placeholder="Any, or say 100 KB"
        value={minSize > 1 ? exactSize(minSize) : ''}
        onSave={(text) => saveSizes(text ? Math.max(1, parseSize(text)) : 1, maxSize)}
      />
      <SavedField
        label="Largest size"
        placeholder="Any, or say 2 GB"
        value={maxSize === null ? '' : exactSize(maxSize)}
        onSave={(text) => saveSizes(minSize, text ? parseSize(text) : null)}
      />
      <Checkbox
        label="Skip programs’ folders"
        checked={defaultExcludes}
        onChange={(checked) => updateSettings({ defaultExcludes: checked })}
        hint={DEFAULT_EXCLUDES.map(({ label, globs }) => (
          <p key={label}>
            <strong>{label}:</strong> {globs.join(', ')}
          </p>
        ))}
      />
    </Disclosure>
  );
}
