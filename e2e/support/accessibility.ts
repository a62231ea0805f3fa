import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { RunningApp } from './running-app.ts';

/** Runs axe on what is shown now, dark and then light. */
export async function expectAccessible(app: RunningApp) {
  for (const theme of ['dark', 'light'] as const) {
    await app.setTheme(theme);
    // The usual mode opens a second page, which Electron cannot.
    const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\n${node.failureSummary}`),
    );
    expect(found, `axe, ${theme}`).toEqual([]);
  }
}
