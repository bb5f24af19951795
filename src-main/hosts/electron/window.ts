import { BrowserWindow } from 'electron';
import { installation } from '../../installation.ts';
import { PAGE_URL } from './page-protocol.ts';

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Sightglass',
    width: 1366,
    height: 768,
    minWidth: 1000,
    minHeight: 600,
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      preload: installation.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  window.once('ready-to-show', () => window.show());
  void window.loadURL(PAGE_URL);
  return window;
}
