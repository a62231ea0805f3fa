import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { describeError } from '#shared/errors.ts';
import { plainText } from '#shared/plain-text.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';

/** Shows a failure to render in place of a blank window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { problem: string | null }> {
  override state = { problem: null as string | null };

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === null) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload the window</Button>;
    return (
      <EmptyState
        icon={CircleAlert}
        tone="danger"
        heading="h1"
        title="This screen could not be shown"
        actions={reload}
      >
        <p>The fault is in the display, and did not touch your files.</p>
        <p>{plainText(this.state.problem)}</p>
      </EmptyState>
    );
  }
}
