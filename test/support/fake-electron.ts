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
  const state = {
    windows: [],
    schemes: new Map(),
    exposed: {},
    menu: [],
    trays: [],
    notifications: [],
    loginItem: {},
    frameUrl: undefined,
  };
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel, ...values) {
      const window = state.windows.at(-1);
      const event = { sender: window.webContents, senderFrame: { url: state.frameUrl ?? window.url } };
      return structuredClone(await ipcHandlers.get(channel)(event, ...structuredClone(values)));
    },
  });

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, value) => ipcRenderer.emit(channel, {}, structuredClone(value)),
      isDestroyed: () => false,
      isCrashed: () => false,
      reload: vi.fn(),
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
    destroyed = false;
    isDestroyed = () => this.destroyed;
    isMinimized = () => false;
    focus = vi.fn();
    getNormalBounds = () => this.bounds;
    isMaximized = () => this.maximized;
    maximize = () => (this.maximized = true);
    show = vi.fn();

    close() {
      this.emit('close');
      this.destroyed = true;
      module.app.emit('window-all-closed');
    }

    async loadURL(url) {
      this.url = url;
      this.webContents.emit('did-finish-load');
    }
  }

  class Tray extends EventEmitter {
    constructor(image) {
      super();
      this.image = image;
      state.trays.push(this);
    }

    setToolTip = vi.fn();
    setContextMenu = (menu) => (this.menu = menu);
    destroy = () => state.trays.splice(state.trays.indexOf(this), 1);
  }

  class Notification extends EventEmitter {
    static isSupported = () => true;

    constructor(options) {
      super();
      this.options = options;
    }

    show = () => state.notifications.push(this);
  }

  const module = {
    app: Object.assign(new EventEmitter(), {
      whenReady: async () => undefined,
      requestSingleInstanceLock: () => true,
      isPackaged: true,
      getPath: (name) => ({ userData })[name],
      commandLine: { appendSwitch: vi.fn() },
      setAboutPanelOptions: vi.fn(),
      setAppUserModelId: vi.fn(),
      setLoginItemSettings: (item) => (state.loginItem = { ...item, executableWillLaunchAtLogin: true }),
      getLoginItemSettings: () => ({ openAtLogin: false, wasOpenedAtLogin: false, ...state.loginItem }),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    BrowserWindow,
    Tray,
    Notification,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (state.menu = menu) },
    shell: { showItemInFolder: vi.fn() },
    screen: {
      getPrimaryDisplay: () => ({ workArea: workAreas[0] }),
      getDisplayMatching: (bounds) => ({
        workArea: workAreas.toSorted((a, b) => gap(a, bounds) - gap(b, bounds))[0],
      }),
    },
    dialog: {
      showSaveDialog: vi.fn(),
      showOpenDialog: vi.fn(),
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(),
    },
    protocol: {
      registerSchemesAsPrivileged: vi.fn(),
      handle: (scheme, handler) => state.schemes.set(scheme, handler),
    },
    ipcMain: {
      handle(channel, handler) {
        if (ipcHandlers.has(channel)) throw new Error(`A second handler for ${channel}`);
        ipcHandlers.set(channel, handler);
      },
    },
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name, api) => (state.exposed[name] = api) },
    webUtils: { getPathForFile: (file) => file.pathOnDisk ?? '' },
  };
  return { module, state };
}
