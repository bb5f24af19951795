import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** As much of Electron as the host uses, with the main process and the preload joined by a copying IPC. */
export function fakeElectron() {
  const ipcHandlers = new Map();
  const state = { windows: [], schemes: new Map(), exposed: {}, frameUrl: undefined };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel, ...values) {
      const [window] = state.windows;
      const event = { sender: window.webContents, senderFrame: { url: state.frameUrl ?? window.url } };
      return structuredClone(await ipcHandlers.get(channel)(event, ...structuredClone(values)));
    },
  });

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, value) => ipcRenderer.emit(channel, {}, structuredClone(value)),
      isDestroyed: () => false,
      setWindowOpenHandler: vi.fn(),
      session: { setPermissionRequestHandler: vi.fn() },
    });

    constructor(options) {
      super();
      this.options = options;
      state.windows.push(this);
    }

    isDestroyed = () => false;

    async loadURL(url) {
      this.url = url;
    }
  }

  const module = {
    app: Object.assign(new EventEmitter(), {
      whenReady: async () => undefined,
      requestSingleInstanceLock: () => true,
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    BrowserWindow,
    dialog: { showSaveDialog: vi.fn(), showOpenDialog: vi.fn(), showErrorBox: vi.fn() },
    protocol: {
      registerSchemesAsPrivileged: vi.fn(),
      handle: (scheme, handler) => state.schemes.set(scheme, handler),
    },
    ipcMain: { handle: (channel, handler) => ipcHandlers.set(channel, handler) },
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name, api) => (state.exposed[name] = api) },
    webUtils: { getPathForFile: (file) => file.pathOnDisk ?? '' },
  };
  return { module, state };
}
