import {
  type ChangeEvent,
  type ComponentProps,
  createElement,
  type ReactElement,
  type ReactNode,
  useId,
} from 'react';
import { classes } from './classes.ts';
import styles from './Field.module.css';
import type { ChoiceProps } from './Segmented.tsx';

export interface Labelling {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string | null;
  className?: string;
}

interface ControlProps {
  id: string;
  className: string | undefined;
  'aria-describedby': string | undefined;
  'aria-invalid': boolean;
}

function Field(props: Labelling & { control(props: ControlProps): ReactNode }): ReactElement {
  const { label, hideLabel, hint, error, className, control } = props;
  const id = useId();
  const note = error || hint ? `${id}-note` : undefined;
  return (
    <div className={classes(styles.field, className)}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : styles.label}>
        {label}
      </label>
      {control({ id, className: styles.control, 'aria-describedby': note, 'aria-invalid': Boolean(error) })}
      {note && (
        <p id={note} className={error ? styles.error : styles.hint} role={error ? 'alert' : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}

type TextProps<Tag extends 'input' | 'textarea'> = Labelling &
  Omit<ComponentProps<Tag>, 'onChange'> & { onChange(text: string): void };

function textControl<Tag extends 'input' | 'textarea'>(tag: Tag): (props: TextProps<Tag>) => ReactElement {
  return ({ label, hideLabel, hint, error, className, onChange, ...rest }) => {
    const report = (event: ChangeEvent<HTMLInputElement>): void => onChange(event.target.value);
    return (
      <Field
        {...{ label, hideLabel, hint, error, className }}
        control={(props) => createElement(tag, { ...props, ...rest, onChange: report })}
      />
    );
  };
}

export const TextField = textControl('input');
export const TextArea = textControl('textarea');

export function Select<Value extends string>(props: Labelling & ChoiceProps<Value>): ReactElement {
  const { choices, value, onChange, disabled, ...labelling } = props;
  return (
    <Field
      {...labelling}
      control={(control) => (
        <select
          {...control}
          {...{ value, disabled }}
          onChange={(event) => onChange(event.target.value as Value)}
        >
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

interface CheckboxProps {
  label: string;
  hint?: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hint, onChange, ...state }: CheckboxProps): ReactElement {
  const id = useId();
  return (
    <div className={styles.checkbox}>
      <label>
        <input
          type="checkbox"
          aria-describedby={hint ? id : undefined}
          {...state}
          onChange={(event) => onChange(event.target.checked)}
        />
        {label}
      </label>
      {hint && (
        <div id={id} className={styles.hint}>
          {hint}
        </div>
      )}
    </div>
  );
}
