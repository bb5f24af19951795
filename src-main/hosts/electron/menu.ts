import { app as electron, Menu, shell, type MenuItemConstructorOptions } from 'electron';
import { productVersion } from '../../installation.ts';

export function setApplicationMenu(logFile: string, choices: MenuItemConstructorOptions[]): void {
  const onlyIf = (condition: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
    condition ? [item] : [];
  const isMac = process.platform === 'darwin';
  // Linux shows only what is set here.
  electron.setAboutPanelOptions({ applicationName: 'Sightglass', applicationVersion: productVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onlyIf(isMac, { role: 'appMenu' }),
      { label: '&File', submenu: [...choices, { type: 'separator' }, { role: isMac ? 'close' : 'quit' }] },
      { role: 'editMenu' },
      {
        label: '&View',
        submenu: [
          { role: 'reload' },
          ...onlyIf(!electron.isPackaged, { role: 'toggleDevTools' }),
          { type: 'separator' },
          { role: 'resetZoom' },
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { type: 'separator' },
          { role: 'togglefullscreen' },
        ],
      },
      ...onlyIf(isMac, { role: 'windowMenu' }),
      {
        role: 'help',
        label: '&Help',
        submenu: [
          { label: 'Show log file', click: () => shell.showItemInFolder(logFile) },
          ...onlyIf(!isMac, { role: 'about' }),
        ],
      },
    ]),
  );
}
