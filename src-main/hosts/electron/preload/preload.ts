import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Bridge } from '../../../../src-shared/api/bridge.ts';
import { CHANNELS } from '../../../../src-shared/api/channels.ts';

const bridge: Bridge<File> = {
  call: (method, input, callId) => ipcRenderer.invoke(CHANNELS.call, method, input, callId),
  cancel: (callId) => void ipcRenderer.invoke(CHANNELS.cancel, callId),
  onEvent(listener) {
    const forward = (_: unknown, event: AppEvent): void => listener(event);
    ipcRenderer.on(CHANNELS.event, forward);
    return () => void ipcRenderer.off(CHANNELS.event, forward);
  },
  // Only a file that the user dropped or picked has a path, so the page cannot make one up.
  offerFile: (file) => ipcRenderer.invoke(CHANNELS.offerFile, webUtils.getPathForFile(file)),
  // The file is the user's own, not a copy.
  releaseFile: () => undefined,
  chooseFolder: () => ipcRenderer.invoke(CHANNELS.chooseFolder),
  chooseDestination: (suggestedName) => ipcRenderer.invoke(CHANNELS.chooseDestination, suggestedName),
  // The file was written where the user chose.
  deliver: () => undefined,
};

contextBridge.exposeInMainWorld('sightglass', bridge);
