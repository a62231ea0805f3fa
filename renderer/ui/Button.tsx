import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import styles from './Button.module.css';
import { classes } from './classes.ts';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'danger' | 'ghost' | 'link';
  size?: 'small' | 'medium' | 'large';
  icon?: LucideIcon;
  /** Fills its row. */
  wide?: boolean;
}

export function Button({
  variant = 'plain',
  size = 'medium',
  icon: Icon,
  wide,
  className,
  children,
  ...rest
}: ButtonProps): ReactElement {
  const look = classes(styles.button, styles[size], styles[variant], wide && styles.wide, className);
  return (
    <button type="button" className={look} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** Its name for screen readers, and its tooltip. */
  label: string;
}

export function IconButton({ label, className, ...rest }: IconButtonProps): ReactElement {
  const look = classes(styles.square, className);
  return <Button variant="ghost" aria-label={label} title={label} className={look} {...rest} />;
}
