import type { ReactElement } from 'react';
import { PlaceField } from '../tasks/PlaceField.tsx';
import { Button } from '../ui/Button.tsx';
import { checkManifest, chooseManifest, useManifestChoices } from './manifest-store.ts';

export function ManifestChoices(): ReactElement {
  const { manifest, root } = useManifestChoices();
  return (
    <>
      <PlaceField
        label="Manifest file"
        placeholder="A list of checksums"
        value={manifest}
        choosers={[{ label: 'Choose file…', kind: 'file' }]}
        onChange={(path) => chooseManifest({ manifest: path })}
        onEnter={checkManifest}
      />
      <PlaceField
        label="Where its files are"
        placeholder="The manifest’s own folder"
        value={root}
        choosers={[{ label: 'Choose folder…', kind: 'folder' }]}
        onChange={(path) => chooseManifest({ root: path })}
        onEnter={checkManifest}
      />
      <Button wide variant="primary" disabled={manifest.trim() === ''} onClick={checkManifest}>
        Check files
      </Button>
    </>
  );
}
