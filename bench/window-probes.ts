/// <reference lib="dom" />
import type { Page } from '@playwright/test';
import type { RunningApp } from '../e2e/support/running-app.ts';

// The clocks run inside the app, so that Playwright's own round trips are in no figure. What is sent there
// must name no inner function: tsx wraps those in a helper that the app does not have.

interface StallWatch {
  longest: number;
  last: number;
  timer?: ReturnType<typeof setInterval>;
}

function startWatch(): void {
  const watch: StallWatch = { longest: 0, last: performance.now() };
  watch.timer = setInterval(() => {
    const now = performance.now();
    watch.longest = Math.max(watch.longest, now - watch.last);
    watch.last = now;
  }, 10);
  Reflect.set(globalThis, 'stallWatch', watch);
}

function endWatch(): number {
  const watch: StallWatch = Reflect.get(globalThis, 'stallWatch');
  clearInterval(watch.timer);
  return watch.longest;
}

export interface ScanSample {
  seconds: number;
  /** The longest that a 10 ms timer had to wait, in milliseconds. */
  mainStall: number;
  rendererStall: number;
}

type Stalls = Omit<ScanSample, 'seconds'>;

export async function stallsDuring(
  { electron, page }: RunningApp,
  work: () => Promise<void>,
): Promise<Stalls> {
  await Promise.all([electron.evaluate(startWatch), page.evaluate(startWatch)]);
  await work();
  const [mainStall, rendererStall] = await Promise.all([
    electron.evaluate(endWatch),
    page.evaluate(endWatch),
  ]);
  return { mainStall, rendererStall };
}

/** From the click on Scan until the results can be cleaned. */
export async function timeScan(app: RunningApp): Promise<ScanSample> {
  const button = await app.page.getByRole('button', { name: 'Scan', exact: true }).elementHandle();
  let milliseconds: number | undefined;
  const stalls = await stallsDuring(app, async () => {
    milliseconds = await button?.evaluate(
      (scan: HTMLElement) =>
        new Promise<number>((resolve) => {
          const start = performance.now();
          new MutationObserver(() => {
            if (scan.textContent === 'Scan again') resolve(performance.now() - start);
          }).observe(scan, { subtree: true, childList: true, characterData: true });
          scan.click();
        }),
    );
  });
  return { seconds: (milliseconds ?? Number.NaN) / 1000, ...stalls };
}

/** Milliseconds from the last click or keystroke of `act` until the frame that shows the new rows. */
export async function timeResponse(page: Page, act: () => Promise<unknown>): Promise<number> {
  const watch = await page.getByRole('grid').evaluateHandle((list) => ({
    answered: new Promise<number>((resolve, reject) => {
      setTimeout(() => reject(new Error('The list did not change.')), 30_000);
      const listening = new AbortController();
      const inputs: number[] = [];
      const options = { capture: true, signal: listening.signal };
      for (const type of ['click', 'input'])
        addEventListener(type, () => inputs.push(performance.now()), options);
      const observer = new MutationObserver(() => {
        if (list.ariaBusy === 'true') return;
        observer.disconnect();
        listening.abort();
        requestAnimationFrame(() => resolve(performance.now() - Math.max(...inputs)));
      });
      observer.observe(list, { attributeFilter: ['aria-busy'] });
    }),
  }));
  await act();
  return watch.evaluate(({ answered }) => answered);
}

/** Frames a second over three seconds of brisk scrolling, half way down the list. */
export function measureScrolling(page: Page): Promise<number> {
  return page.getByRole('grid').evaluate(async (list) => {
    list.scrollTop = list.scrollHeight / 2;
    await new Promise((resolve) => setTimeout(resolve, 500));
    const [start, top] = [performance.now(), list.scrollTop];
    let frames = 0;
    for (; performance.now() - start < 3000; frames++) {
      list.scrollTop = top + (performance.now() - start) * 2;
      await new Promise(requestAnimationFrame);
    }
    return (frames * 1000) / (performance.now() - start);
  });
}
