import cliProgress from 'cli-progress';
import { plainText } from '#shared/plain-text.ts';
import { describeProgress, fractionDone, type Progress, STAGE_LABELS } from '#shared/progress.ts';

export function createProgressBar(): { show: (progress: Progress) => void; close: () => void } {
  const bar = new cliProgress.SingleBar(
    {
      // A function, so that braces in a folder's name are not taken for placeholders.
      format: (options, state, { text }) =>
        `${cliProgress.Format.BarFormat(state.progress, options)} ${text}`,
      stream: process.stderr,
      barsize: 16,
      clearOnComplete: true,
      linewrap: true,
    },
    cliProgress.Presets.shades_classic,
  );
  bar.start(1, 0, { text: '' });
  return {
    show(progress) {
      const text = `${STAGE_LABELS[progress.stage]}: ${describeProgress(progress)} · ${plainText(progress.current)}`;
      bar.update(fractionDone(progress) ?? 0, { text });
    },
    close: () => bar.stop(),
  };
}
