import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Lanes } from './lanes.ts';

test('tasks wait for a lane; urgent ones go first, aborted ones never run, and failure frees the lane', async () => {
  const lanes = new Lanes(['lane']);
  const events = [];
  const run = (name, { urgent = false, signal = new AbortController().signal } = {}) =>
    lanes.run(
      async () => {
        events.push(`+${name}`);
        await setImmediate();
        events.push(`-${name}`);
        if (name === 'failing') throw new Error('failed');
      },
      { urgent, signal },
    );
  const scrolledAway = new AbortController();
  const tasks = [run('failing'), run('gone', scrolledAway), run('last'), run('pane', { urgent: true })];
  scrolledAway.abort();
  const results = await Promise.allSettled(tasks);
  expect(events).toEqual(['+failing', '-failing', '+pane', '-pane', '+last', '-last']);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled', 'fulfilled']);
});
