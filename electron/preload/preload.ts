import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, CALL_CHANNEL, EVENT_CHANNEL } from '#shared/ipc/bridge.ts';

const bridge: Bridge<File> = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  listen: (listener) =>
    void ipcRenderer.on(EVENT_CHANNEL, (_event, name, payload) => listener(name, payload)),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('twinsweep', bridge);
