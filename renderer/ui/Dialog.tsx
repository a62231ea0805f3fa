import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Button, IconButton } from './Button.tsx';
import { classes } from './classes.ts';
import styles from './Dialog.module.css';

interface DialogProps {
  title: string;
  description?: ReactNode;
  /** Escape and the corner button. Without it the dialog cannot be dismissed. */
  onClose?(): void;
  /** Buttons, the main one last. One with `autoFocus` takes the focus. */
  footer?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
}

let lastOpener: Element | null = null;

/** A dialog that takes another's place gives the focus back to where the first one found it. */
function findOpener(): HTMLElement | null {
  if (!document.activeElement?.closest('[aria-modal]')) lastOpener = document.activeElement;
  return lastOpener as HTMLElement | null;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, description, onClose, footer, wide, children }: DialogProps): ReactElement {
  const [opener] = useState(findOpener);
  return (
    <Radix.Root open onOpenChange={() => onClose?.()}>
      <Radix.Portal>
        <div className={styles.scrim}>
          <Radix.Content
            className={classes(styles.dialog, wide && styles.wide)}
            aria-modal
            {...(description ? {} : { 'aria-describedby': undefined })}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => document.activeElement === document.body && opener?.focus()}
          >
            <Radix.Title className={styles.title}>{title}</Radix.Title>
            {description && (
              <Radix.Description asChild>
                <div className={styles.description}>{description}</div>
              </Radix.Description>
            )}
            {children && <div className={styles.body}>{children}</div>}
            {footer && <div className={styles.footer}>{footer}</div>}
            {onClose && (
              <IconButton
                icon={X}
                label="Close"
                size="small"
                className={styles.close}
                onClick={() => onClose()}
              />
            )}
          </Radix.Content>
        </div>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface ConfirmDialogProps {
  title: string;
  confirmLabel: string;
  danger?: boolean;
  onConfirm(): void;
  onCancel(): void;
  children: ReactNode;
}

/** Asks first. The focus starts on Cancel, so that a stray Enter does nothing. */
export function ConfirmDialog(props: ConfirmDialogProps): ReactElement {
  const { title, confirmLabel, danger, onConfirm, onCancel, children } = props;
  const footer = (
    <>
      <Button onClick={() => onCancel()}>Cancel</Button>
      <Button variant={danger ? 'danger' : 'primary'} onClick={() => onConfirm()}>
        {confirmLabel}
      </Button>
    </>
  );
  return <Dialog title={title} description={children} onClose={onCancel} footer={footer} />;
}
