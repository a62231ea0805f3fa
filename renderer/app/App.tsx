import type { ReactElement } from 'react';
import { RunDialog } from '../runs/RunDialog.tsx';
import { Toasts } from '../ui/Toasts.tsx';
import { useFileDrop } from '../ui/use-file-drop.ts';
import styles from './App.module.css';
import { useCommand } from './commands.ts';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { useNavigation } from './navigation.ts';
import { ShortcutSheet } from './ShortcutSheet.tsx';
import { SCREENS } from './screens.ts';
import { Tabs } from './Tabs.tsx';
import { undoLatest } from './undo.ts';

export function App(): ReactElement {
  const id = useNavigation((state) => state.screen);
  const { View, drop } = SCREENS[id];
  const { isOver, dropProps } = useFileDrop((paths) => drop?.take(paths));
  useCommand('undo', undoLatest);
  return (
    <div className={styles.app} {...(drop && dropProps)}>
      <Tabs />
      <main key={id} className={styles.main}>
        <div className={styles.screen}>
          <ErrorBoundary>
            <View />
          </ErrorBoundary>
        </div>
        {isOver && <p className={styles.drop}>{drop?.label}</p>}
      </main>
      <RunDialog />
      <ShortcutSheet />
      <Toasts />
    </div>
  );
}
