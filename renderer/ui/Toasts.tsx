import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { plainText } from '#shared/plain-text.ts';
import { Button, IconButton } from './Button.tsx';
import { Notice } from './Notice.tsx';
import styles from './Toasts.module.css';
import { dismissToast, type Toast, useToasts } from './toast.ts';

function Actions({ toast }: { toast: Toast }): ReactElement {
  function act(): void {
    dismissToast(toast);
    toast.action?.run();
  }
  return (
    <>
      {toast.action && (
        <Button size="small" onClick={act}>
          {toast.action.label}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" size="small" onClick={() => dismissToast(toast)} />
    </>
  );
}

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <section className={styles.toasts} aria-label="Messages" aria-live="polite">
      {toasts.map((toast) => (
        <Notice key={toast.message} tone={toast.tone} actions={<Actions toast={toast} />}>
          {plainText(toast.message)}
        </Notice>
      ))}
    </section>
  );
}
