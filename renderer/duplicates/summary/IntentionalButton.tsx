import type { ReactElement } from 'react';
import { formatCount } from '#shared/quantities.ts';
import { Button } from '../../ui/Button.tsx';
import { showDialog } from '../state/dialogs.ts';

export function IntentionalButton({
  count,
  variant,
}: {
  count: number;
  variant: 'plain' | 'link';
}): ReactElement {
  return (
    <Button variant={variant} onClick={() => showDialog('intentional')}>
      {formatCount(count)} hidden as intentional
    </Button>
  );
}
