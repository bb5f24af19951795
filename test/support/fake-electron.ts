import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

const gap = (a, b) =>
  Math.hypot(
    Math.max(0, a.x - b.x - b.width, b.x - a.x - a.width),
    Math.max(0, a.y - b.y - b.height, b.y - a.y - a.height),
  );

/** As much of Electron as the host uses, with the main process and the preload joined by a copying IPC. */
export function fakeElectron(userData, workAreas) {
  const ipcHandlers = new Map();
  const state = { windows: [], schemes: new Map(), exposed: {}, menu: [], frameUrl: undefined };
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
      session: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
    });

    constructor(options) {
      super();
      this.options = options;
      const { x, y, width, height } = options;
      this.bounds = { x, y, width, height };
      state.windows.push(this);
    }

    maximized = false;
    isDestroyed = () => false;
    getNormalBounds = () => this.bounds;
    isMaximized = () => this.maximized;
    maximize = () => (this.maximized = true);
    show = vi.fn();

    async loadURL(url) {
      this.url = url;
      this.webContents.emit('did-finish-load');
    }
  }

  const module = {
    app: Object.assign(new EventEmitter(), {
      whenReady: async () => undefined,
      requestSingleInstanceLock: () => true,
      isPackaged: true,
      getPath: (name) => ({ userData })[name],
      commandLine: { appendSwitch: vi.fn() },
      setAboutPanelOptions: vi.fn(),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    BrowserWindow,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (state.menu = menu) },
    shell: { showItemInFolder: vi.fn() },
    screen: {
      getPrimaryDisplay: () => ({ workArea: workAreas[0] }),
      getDisplayMatching: (bounds) => ({
        workArea: workAreas.toSorted((a, b) => gap(a, bounds) - gap(b, bounds))[0],
      }),
    },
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
