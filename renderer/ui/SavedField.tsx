import { type ReactElement, useState } from 'react';
import { describeError } from '#shared/errors.ts';
import { type Labelling, TextField } from './Field.tsx';

interface SavedFieldProps extends Omit<Labelling, 'error'> {
  value: string;
  placeholder?: string;
  /** Throws to refuse the text, which then stays in the field with the reason. */
  onSave(text: string): unknown;
}

/** A text field that saves on Enter or on leaving it. Escape brings the saved value back. */
export function SavedField({ value, onSave, ...field }: SavedFieldProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const [error, setError] = useState<string | null>(null);

  function edit(text: string | null): void {
    setDraft(text);
    setError(null);
  }

  function save(): void {
    try {
      if (draft !== null) onSave(draft.trim());
      edit(null);
    } catch (refusal) {
      setError(describeError(refusal));
    }
  }

  return (
    <TextField
      {...field}
      value={draft ?? value}
      error={error}
      onChange={edit}
      onBlur={save}
      onKeyDown={({ key }) => {
        if (key === 'Enter') save();
        if (key === 'Escape') edit(null);
      }}
    />
  );
}
