import { create } from 'zustand';

type DialogName = 'skipped' | 'intentional';

/** These open from several places, and must outlast the button that opened them. */
export const useDialog = create<{ open: DialogName | null }>(() => ({ open: null }));

export function showDialog(open: DialogName | null): void {
  useDialog.setState({ open });
}
