import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu, ContextMenu as RadixContextMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { classes } from './classes.ts';
import { describeKeys } from './keys.ts';
import styles from './Menu.module.css';

export interface MenuAction {
  label: string;
  onSelect(): void;
  /** A second line that explains it. */
  description?: string;
  icon?: LucideIcon;
  /** Shown only: handle the keys yourself. */
  keys?: string;
  /** Makes it an item with a tick. */
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
}

/** A false entry is left out. */
export type MenuEntry = MenuAction | { heading: string } | 'separator' | false;

type Parts = typeof DropdownMenu | typeof RadixContextMenu;

function renderEntry(Parts: Parts, entry: MenuEntry, index: number): ReactElement | null {
  if (!entry) return null;
  if (entry === 'separator') return <Parts.Separator key={index} className={styles.separator} />;
  if ('heading' in entry) {
    return (
      <Parts.Label key={index} className={styles.heading}>
        {entry.heading}
      </Parts.Label>
    );
  }
  const { label, description, keys, checked, danger, disabled, onSelect } = entry;
  const Icon = checked ? Check : entry.icon;
  const Item = checked === undefined ? Parts.Item : Parts.CheckboxItem;
  const props = { checked, disabled, className: classes(styles.item, danger && styles.danger) };
  return (
    <Item key={index} {...props} onSelect={() => onSelect()}>
      <span className={styles.icon}>{Icon && <Icon aria-hidden />}</span>
      <span className={styles.label}>
        {label}
        {description && <small>{description}</small>}
      </span>
      {keys && <small aria-hidden>{describeKeys(keys)}</small>}
    </Item>
  );
}

/** Inside the page's main landmark, where a screen reader's user expects to find it. */
const layer = (): HTMLElement | null => document.querySelector('main');

interface MenuProps {
  entries: MenuEntry[];
  /** The button that opens the menu, or the area that has a context menu. */
  children: ReactElement;
}

// Neither is modal: Radix would lock scrolling with an inline style sheet, which the page's policy forbids.

export function Menu({
  entries,
  children,
  align = 'end',
}: MenuProps & { align?: 'start' | 'end' }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal container={layer()}>
        <DropdownMenu.Content className={styles.menu} align={align} sideOffset={4} collisionPadding={8} loop>
          {entries.map((entry, index) => renderEntry(DropdownMenu, entry, index))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ContextMenu({ entries, children }: MenuProps): ReactElement {
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild>{children}</RadixContextMenu.Trigger>
      <RadixContextMenu.Portal container={layer()}>
        <RadixContextMenu.Content className={styles.menu} collisionPadding={8} loop>
          {entries.map((entry, index) => renderEntry(RadixContextMenu, entry, index))}
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
  );
}
