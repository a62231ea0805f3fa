import { call } from './ipc.ts';

/** Facts about this machine and this copy of the app. */
export const appInfo = await call('app.info');
