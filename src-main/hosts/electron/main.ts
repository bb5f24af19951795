import { app as electron, dialog } from 'electron';
import { toFailure } from '../../../src-shared/errors.ts';
import { App } from '../../app/app.ts';
import { defaultDatabase } from '../../installation.ts';
import { connectPage } from './ipc.ts';
import { registerPageScheme, servePage } from './page-protocol.ts';
import { openWindow } from './window.ts';

async function start(): Promise<void> {
  const app = new App(defaultDatabase());
  electron.once('will-quit', (event) => {
    event.preventDefault();
    void app.close().finally(() => electron.exit());
  });
  electron.on('window-all-closed', () => electron.quit());

  await Promise.all([electron.whenReady(), app.start()]);
  servePage();
  const window = openWindow();
  connectPage(app, window);
  electron.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

if (electron.requestSingleInstanceLock()) {
  registerPageScheme();
  // Not awaited: Electron becomes ready only after this module has finished loading.
  start().catch((error: unknown) => {
    dialog.showErrorBox('Sightglass cannot start', toFailure(error).message);
    electron.quit();
  });
} else {
  electron.quit();
}
