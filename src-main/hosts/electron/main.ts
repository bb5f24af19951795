import { app as electron, dialog } from 'electron';
import { App } from '../../app/app.ts';
import { defaultDatabase } from '../../installation.ts';
import { connectPage } from './ipc.ts';
import { registerPageScheme, servePage } from './page-protocol.ts';
import { openWindow } from './window.ts';

async function start(app: App): Promise<void> {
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
  const app = new App(defaultDatabase());
  registerPageScheme();
  // Not awaited: Electron becomes ready only after this module has finished loading.
  start(app).catch((error: unknown) => {
    dialog.showErrorBox('Sightglass cannot start', app.log.failure('start', error).message);
    electron.quit();
  });
} else {
  electron.quit();
}
