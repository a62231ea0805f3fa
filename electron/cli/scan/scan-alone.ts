// The entry of out/scan.cjs: the command with `scan` and nothing else.
import { startSpareReaders } from '#engine/scan/pool/reader-threads.ts';

async function run(): Promise<void> {
  // Threads take as long to boot as the rest of the command takes to load, so the two happen side by side.
  startSpareReaders();
  const { runProgram } = await import('../program.ts');
  const { addScanCommand } = await import('./scan-command.ts');
  await runProgram([addScanCommand]);
}

export const finished: Promise<void> = run();
