import { join, resolve } from 'node:path';
import { app as electron, dialog } from 'electron';
import { App } from '../../app/app.ts';
import { defaultDatabase } from '../../installation.ts';
import { launchOptions, type LaunchOptions } from './desktop/launch-options.ts';
import { Settings } from './desktop/settings.ts';
import { reportFaults } from './faults.ts';
import { connectPage } from './ipc.ts';
import { wasOpenedByMacLogin } from './login-item.ts';
import { MainWindow } from './main-window.ts';
import { setApplicationMenu } from './menu.ts';
import { APP_ID, notifier, notifyOfEvents } from './notifications.ts';
import { registerPageScheme, servePage } from './page-protocol.ts';
import { setTray } from './tray.ts';
import { unattendedItems } from './unattended-items.ts';

async function run(launch: LaunchOptions): Promise<void> {
  const settings = new Settings(join(electron.getPath('userData'), 'desktop.json'));
  const isAtLogin = launch.isAtLogin || (await wasOpenedByMacLogin());
  const named = launch.database ?? (isAtLogin ? settings.choices.loginDatabase : undefined);
  const database = named ?? resolve(defaultDatabase());
  const app = new App(database);
  const window = new MainWindow(app.log);

  // A request for the window can come while the database is being upgraded, or while the app quits.
  let phase: 'starting' | 'running' | 'quitting' = 'starting';
  let isWindowWanted = !(isAtLogin && settings.choices.staysInTray);
  function openWindow(): void {
    isWindowWanted = true;
    if (phase === 'running') window.open();
  }
  function showChoices(): void {
    setTray(settings.choices.staysInTray, openWindow);
    setApplicationMenu(app.log.path, unattendedItems(settings, named, showChoices));
  }
  const notify = notifier(openWindow);
  reportFaults(app, window, notify);

  electron.once('will-quit', (event) => {
    event.preventDefault();
    phase = 'quitting';
    void app.close().finally(() => electron.exit());
  });
  electron.on('window-all-closed', () => settings.choices.staysInTray || electron.quit());
  electron.on('second-instance', (_event, _argv, _folder, data) => {
    const other = data as LaunchOptions | null;
    if (!other?.isAtLogin) openWindow();
    if (other?.database && other.database !== database)
      notify({ title: 'Sightglass is already running', body: `To open ${other.database}, quit it first.` });
  });

  try {
    await notifyOfEvents(app, settings, notify);
    await Promise.all([electron.whenReady(), app.start()]);
    if (phase !== 'starting') return;
    servePage();
    connectPage(app, window);
    showChoices();
    phase = 'running';
    // Not sooner, since macOS also sends this for the launch itself.
    electron.on('activate', openWindow);
    if (isWindowWanted) window.open();
  } catch (error) {
    const { kind, message } = app.log.failure('start', error);
    if (kind === 'cancelled') return;
    // Linux shows no dialog before then. This one may block, since nothing is being monitored.
    await electron.whenReady();
    dialog.showErrorBox('Sightglass cannot start', message);
    electron.quit();
  }
}

const launch = launchOptions(process.argv.slice(1));
if (electron.requestSingleInstanceLock(launch)) {
  if (process.platform === 'win32') electron.setAppUserModelId(APP_ID);
  registerPageScheme();
  // Chromium makes requests of its own, for spelling dictionaries among others.
  electron.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  // Not awaited: Electron becomes ready only after this module has finished loading.
  void run(launch);
} else {
  electron.quit();
}
