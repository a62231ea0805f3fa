import { create } from 'zustand';
import type { ScreenId } from '#shared/commands.ts';

export const useNavigation = create<{ screen: ScreenId }>(() => ({ screen: 'duplicates' }));

export function showScreen(screen: ScreenId): void {
  useNavigation.setState({ screen });
}
