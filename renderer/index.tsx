import './ui/base.css';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { runCommandKeys } from './app/commands.ts';
import { ErrorBoundary } from './app/ErrorBoundary.tsx';
import { appInfo } from './app/info.ts';
import { followMail } from './app/mail.ts';
import { setUpFormats } from './ui/format.ts';
import { showError } from './ui/toast.ts';

setUpFormats(appInfo);
window.addEventListener('keydown', runCommandKeys);
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showError(event.reason);
});

const root = createRoot(document.getElementById('root') as HTMLElement);
// The first screen must be listening before a waiting command reaches it.
flushSync(() =>
  root.render(
    <ErrorBoundary>
      <App />
    </ErrorBoundary>,
  ),
);
followMail();
