import { ensureDisplay } from '../../scripts/electron/display.ts';
import { prepareElectron } from '../../scripts/electron/runtime.ts';

export default async function globalSetup() {
  await ensureDisplay();
  await prepareElectron();
  await import('../../scripts/build.ts');
}
