import { create } from 'zustand';
import { describeError } from '#shared/errors.ts';

export interface Toast {
  message: string;
  /** A warning or an error stays until it is dismissed. */
  tone?: 'info' | 'warning' | 'error';
  action?: { label: string; run(): void };
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 4;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

export function dismissToast(toast: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== toast) }));
}

export function showToast(message: string, { tone = 'info', action }: Omit<Toast, 'message'> = {}): void {
  const toast = { message, tone, action };
  const others = useToasts.getState().toasts.filter((other) => other.message !== message);
  const lasting = others.filter((other) => other.tone !== 'info');
  useToasts.setState({ toasts: [...(others.length < MOST_SHOWN ? others : lasting), toast] });
  if (tone === 'info') setTimeout(dismissToast, SHOWN_MS, toast);
}

/** A rejection that nobody catches ends here too. */
export function showError(error: unknown): void {
  showToast(describeError(error), { tone: 'error' });
}
