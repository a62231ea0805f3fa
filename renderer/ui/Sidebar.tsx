import { PanelLeftClose, PanelLeftOpen } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { IconButton } from './Button.tsx';
import { classes } from './classes.ts';
import { isTextField } from './keys.ts';
import styles from './Sidebar.module.css';

interface SidebarProps {
  label: string;
  /** Stays in view when the rest scrolls. */
  footer?: ReactNode;
  children: ReactNode;
}

/** A screen's left column. In a narrow or zoomed window it folds into a button. */
export function Sidebar({ label, footer, children }: SidebarProps): ReactElement {
  const [open, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);

  function foldOnEscape({ key, target }: KeyboardEvent): void {
    if (key !== 'Escape' || !open || isTextField(target)) return;
    setOpen(false);
    toggle.current?.focus();
  }

  return (
    <section
      className={classes(styles.sidebar, open && styles.open)}
      aria-label={label}
      onKeyDown={foldOnEscape}
    >
      <IconButton
        ref={toggle}
        className={styles.toggle}
        icon={open ? PanelLeftClose : PanelLeftOpen}
        label={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      <div className={styles.content}>
        <div className={styles.sections}>{children}</div>
        {footer && <div className={styles.footer}>{footer}</div>}
      </div>
    </section>
  );
}

export function SidebarSection({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <fieldset className={styles.section}>
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}
