import { BrowserWindow } from 'electron';
import { installation } from '../../installation.ts';
import { PAGE_URL } from './page-protocol.ts';
import { openingState, rememberState } from './window-state.ts';

export function openWindow(): BrowserWindow {
  const { bounds, isMaximized } = openingState();
  const window = new BrowserWindow({
    ...bounds,
    title: 'Sightglass',
    minWidth: Math.min(1000, bounds.width),
    minHeight: Math.min(600, bounds.height),
    show: false,
    webPreferences: {
      preload: installation.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  webContents.session.setPermissionCheckHandler(() => false);
  // Not `ready-to-show`, which may never come on Wayland.
  webContents.once('did-finish-load', () => {
    if (isMaximized) window.maximize();
    window.show();
    rememberState(window);
  });
  void window.loadURL(PAGE_URL);
  return window;
}
