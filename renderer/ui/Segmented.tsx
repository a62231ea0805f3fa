import { RadioGroup } from 'radix-ui';
import type { ReactElement } from 'react';
import styles from './Segmented.module.css';

export interface Choice<Value extends string> {
  value: Value;
  label: string;
}

export interface ChoiceProps<Value extends string> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
  disabled?: boolean;
}

/** One of a few choices, side by side. The label is for screen readers. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactElement {
  const { label, choices, value, onChange, disabled } = props;
  return (
    <RadioGroup.Root
      className={styles.group}
      aria-label={label}
      value={value}
      disabled={disabled}
      onValueChange={(chosen) => onChange(chosen as Value)}
    >
      {choices.map((choice) => (
        <RadioGroup.Item key={choice.value} value={choice.value} className={styles.segment}>
          {choice.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
