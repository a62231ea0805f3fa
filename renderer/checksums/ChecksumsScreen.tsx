import type { ReactElement } from 'react';
import { type Choice, Segmented } from '../ui/Segmented.tsx';
import { Sidebar } from '../ui/Sidebar.tsx';
import { HashOptions } from './HashOptions.tsx';
import { HashView } from './HashView.tsx';
import { InputList } from './InputList.tsx';
import { ManifestChoices } from './ManifestChoices.tsx';
import { ManifestView } from './ManifestView.tsx';
import { choose, type Mode, useChoices } from './store.ts';

const MODES: Choice<Mode>[] = [
  { value: 'files', label: 'Files' },
  { value: 'text', label: 'Text' },
  { value: 'manifest', label: 'Manifest' },
];

export function ChecksumsScreen(): ReactElement {
  const mode = useChoices((choices) => choices.mode);
  return (
    <>
      <Sidebar label="Inputs and options">
        <Segmented
          label="What to check"
          choices={MODES}
          value={mode}
          onChange={(chosen) => choose({ mode: chosen })}
        />
        {mode === 'files' && <InputList />}
        {mode === 'manifest' ? <ManifestChoices /> : <HashOptions />}
      </Sidebar>
      {mode === 'manifest' ? <ManifestView /> : <HashView />}
    </>
  );
}
