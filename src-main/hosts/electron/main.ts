import { resolve } from 'node:path';
import { app as electron, dialog } from 'electron';
import { App } from '../../app/app.ts';
import { defaultDatabase } from '../../installation.ts';
import { reportPageCrashes, reportUncaughtFaults } from './faults.ts';
import { connectPage } from './ipc.ts';
import { setApplicationMenu } from './menu.ts';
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
  setApplicationMenu(app.log.path);
  const window = openWindow();
  reportPageCrashes(app.log, window);
  connectPage(app, window);
  electron.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

if (electron.requestSingleInstanceLock()) {
  const app = new App(resolve(defaultDatabase()));
  reportUncaughtFaults(app.log);
  registerPageScheme();
  // Chromium makes requests of its own, for spelling dictionaries among others.
  electron.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  // Not awaited: Electron becomes ready only after this module has finished loading.
  start(app).catch(async (error: unknown) => {
    const { message } = app.log.failure('start', error);
    // Linux shows no dialog before then.
    await electron.whenReady();
    dialog.showErrorBox('Sightglass cannot start', message);
    electron.quit();
  });
} else {
  electron.quit();
}
