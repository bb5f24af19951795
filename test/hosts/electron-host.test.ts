import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { fakeElectron } from '../support/fake-electron.ts';
import { raiseEvents } from '../support/events.ts';
import { pretendPlatform } from '../support/platform.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const MONITOR = { x: 0, y: 0, width: 1920, height: 1040 };
const LEFT_MONITOR = { x: -2560, y: 0, width: 2560, height: 1400 };

afterEach(() => vi.useRealTimers().unstubAllEnvs());

async function launch({
  userData = scratchFolder(),
  database = join(scratchFolder(), 'plant.db'),
  monitors = [MONITOR],
  args = [],
} = {}) {
  const { module, state } = fakeElectron(userData, monitors);
  // Kept off the real process, where they would hide this test's own faults.
  const processListeners = {};
  const listening = vi.spyOn(process, 'on').mockImplementation((event, listener) => {
    processListeners[event] = listener;
    return process;
  });
  vi.resetModules();
  vi.doMock('electron', () => module);
  vi.stubEnv('SIGHTGLASS_DB', database);
  vi.stubEnv('XDG_CONFIG_HOME', userData);
  const { argv } = process;
  process.argv = ['sightglass', ...args];
  await import('../../src-main/hosts/electron/main.ts').finally(() => (process.argv = argv));
  await import('../../src-main/hosts/electron/preload/preload.ts');
  await vi.waitUntil(() => state.menu.length + module.dialog.showErrorBox.mock.calls.length, 20_000);
  listening.mockRestore();
  onTestFinished(async () => {
    module.app.emit('will-quit', { preventDefault: () => undefined });
    await vi.waitUntil(() => module.app.exit.mock.calls.length, 20_000);
  });
  return {
    electron: module,
    state,
    window: state.windows[0],
    bridge: state.exposed.sightglass,
    log: `${database}.log`,
    processListeners,
    menuItem: (name) =>
      state.menu.flatMap(({ submenu }) => submenu ?? []).find(({ label }) => label === name),
  };
}

it('opens a locked-down window on the built page', async () => {
  const { state, window } = await launch();
  const { preload, ...preferences } = window.options.webPreferences;
  expect(preferences).toEqual({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect(existsSync(preload)).toBe(true);
  expect(window.show).toHaveBeenCalled();
  expect(window.webContents.session.setPermissionCheckHandler.mock.calls[0][0]()).toBe(false);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const navigation = { preventDefault: vi.fn() };
  window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();

  const load = state.schemes.get('sightglass');
  const page = await load({ url: window.url });
  expect(await page.text()).toContain('<title>Sightglass');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect((await load({ url: `${window.url}..%2fmain/cli.js` })).status).toBe(404);
});

it('carries calls, events, files and failures between the page and the app', async () => {
  const { electron, bridge } = await launch();
  const events = [];
  bridge.onEvent((event) => events.push(event));
  const offered = await bridge.offerFile({ pathOnDisk: scratchFile('time,A\n0,1\n') });
  expect(await bridge.call('imports.add', { fileId: offered.value.id }, 'a')).toMatchObject({
    ok: true,
    value: { samples: 1 },
  });
  expect(events).toContainEqual({ type: 'changed', topics: expect.arrayContaining(['tags']) });

  const filePath = join(scratchFolder(), 'out.csv');
  electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath });
  await bridge.call('tags.export', { fileId: (await bridge.chooseDestination('tags.csv')).value.id }, 'b');
  expect(readFileSync(filePath, 'utf8')).toContain('time,A');

  expect(await bridge.call('loops.get', { id: 9 }, 'c')).toEqual({
    ok: false,
    failure: { kind: 'input', message: 'This loop no longer exists.' },
  });
  expect(await bridge.offerFile({})).toMatchObject({ ok: false });
});

it('watches the folder that the user picks in the dialog', async () => {
  const { electron, bridge } = await launch();
  electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await bridge.chooseFolder()).toEqual({ ok: true, value: null });
  const filePaths = [dirname(scratchFile('time,A\n0,1\n'))];
  electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths });
  await bridge.call('folders.add', { folderId: (await bridge.chooseFolder()).value.id }, 'a');
  await vi.waitUntil(async () => (await bridge.call('tags.list', {}, 'b')).value.length === 1, 20_000);
});

it('answers no other page', async () => {
  const { state, bridge } = await launch();
  state.frameUrl = 'https://example.invalid/';
  await expect(bridge.call('tags.list', {}, 'a')).rejects.toThrow('Unknown sender');
});

it('says why when the database cannot be opened', async () => {
  const { electron } = await launch({ database: scratchFile('not a database'.repeat(100)) });
  expect(electron.dialog.showErrorBox.mock.calls[0][1]).toMatch(/not a Sightglass database/);
  expect(electron.app.quit).toHaveBeenCalled();
});

it('leads from the menu to the log, and offers no developer tools once installed', async () => {
  const { electron, state, log } = await launch();
  const items = state.menu.flatMap(({ submenu }) => submenu ?? []);
  items.find(({ label }) => label === 'Show log file').click();
  expect(electron.shell.showItemInFolder).toHaveBeenCalledWith(log);
  expect(existsSync(log)).toBe(true);
  expect(items.map(({ role }) => role)).not.toContain('toggleDevTools');
});

it('tells of a fault once, without its stack and without a dialog that would block', async () => {
  const { electron, state, bridge, log, processListeners } = await launch();
  const events = [];
  bridge.onEvent((event) => events.push(event));
  const fault = new TypeError('x is undefined');
  processListeners.uncaughtException(fault);
  processListeners.unhandledRejection(fault);
  await vi.waitUntil(() => state.notifications.length);
  const message = `x is undefined. Details are in the log: ${log}`;
  expect(state.notifications.map(({ options }) => options.body)).toEqual([message]);
  expect(events).toContainEqual({ type: 'failed', failure: { kind: 'internal', message } });
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled();
  expect(readFileSync(log, 'utf8')).toContain('electron-host.test.ts');
});

it('reloads a page that crashed, and asks the user only if it keeps crashing', async () => {
  const { electron, window } = await launch();
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  function crash(thenWaitMs) {
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    vi.advanceTimersByTime(thenWaitMs);
  }
  for (let night = 0; night < 5; night++) crash(86_400_000);
  expect(window.webContents.reload).toHaveBeenCalledTimes(5);
  for (let again = 0; again < 4; again++) crash(2000);
  expect(window.webContents.reload).toHaveBeenCalledTimes(8);
  expect(electron.dialog.showMessageBox.mock.calls).toEqual([
    [window, expect.objectContaining({ detail: expect.stringContaining('stopped (oom)') })],
  ]);
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled();
});

it('quits with its window, unless the user chose the tray, from which it opens again', async () => {
  const { electron, state, window, bridge, menuItem } = await launch();
  expect(state.trays).toEqual([]);
  menuItem('Keep running in the tray').click();
  window.close();
  expect(electron.app.quit).not.toHaveBeenCalled();
  expect(existsSync(state.trays[0].image)).toBe(true);

  state.trays[0].menu[0].click();
  electron.app.emit('second-instance', {}, [], '', { isAtLogin: false, database: 'other.db' });
  expect(state.windows).toHaveLength(2);
  expect(state.windows[1].focus).toHaveBeenCalled();
  expect(await bridge.call('tags.list', {}, 'a')).toEqual({ ok: true, value: [] });
  expect(state.notifications[0].options.body).toBe('To open other.db, quit it first.');

  menuItem('Keep running in the tray').click();
  expect(state.trays).toEqual([]);
  state.windows[1].close();
  expect(electron.app.quit).toHaveBeenCalled();
});

it('starts at login without a window, on the database that was open when that was chosen', async () => {
  const [userData, database] = [scratchFolder(), join(scratchFolder(), 'named.db')];
  const first = await launch({ userData, args: ['--no-sandbox', '--db', database] });
  first.menuItem('Start at login').click();
  expect(first.menuItem('Start at login').checked).toBe(true);

  const { electron, state, bridge } = await launch({ userData, database: '', args: ['--at-login'] });
  electron.app.emit('second-instance', {}, [], '', { isAtLogin: true });
  expect(state).toMatchObject({ windows: [], trays: [expect.anything()] });
  electron.app.emit('activate');
  expect((await bridge.call('help.about', {}, 'a')).value.database).toBe(database);
});

it("uses each system's login items, and a portable program's own file", async () => {
  const userData = dirname(scratchFile('{"staysInTray": true}', 'desktop.json'));
  const { state, menuItem } = await launch({ userData });
  pretendPlatform('linux');
  vi.stubEnv('APPIMAGE', '/opt/Sightglass.AppImage').stubEnv('APPDIR', dirname(process.execPath));
  menuItem('Start at login').click();
  expect(readFileSync(join(userData, 'autostart/sightglass.desktop'), 'utf8')).toContain(
    'Sightglass.AppImage',
  );
  menuItem('Start at login').click();
  vi.stubEnv('APPDIR', userData);

  pretendPlatform('win32');
  vi.stubEnv('PORTABLE_EXECUTABLE_FILE', 'D:/Sightglass-portable.exe');
  menuItem('Start at login').click();
  expect(state.loginItem).toMatchObject({
    openAtLogin: true,
    path: 'D:/Sightglass-portable.exe',
    args: ['--at-login'],
  });
  menuItem('Start at login').click();
  expect(state.loginItem.openAtLogin).toBe(false);

  pretendPlatform('darwin');
  const { wasOpenedByMacLogin } = await import('../../src-main/hosts/electron/login-item.ts');
  state.loginItem = { wasOpenedAtLogin: true };
  expect(await wasOpenedByMacLogin()).toBe(true);
});

it('notifies of a new event while it has no window, and opens one on a click', async () => {
  const userData = dirname(scratchFile('{"staysInTray": true}', 'desktop.json'));
  const database = join(scratchFolder(), 'plant.db');
  raiseEvents(database, 'Old');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { state } = await launch({ userData, database, args: ['--at-login'] });
  raiseEvents(database, 'New');
  await vi.advanceTimersByTimeAsync(5000);
  await vi.waitUntil(() => state.notifications.length, 20_000);
  expect(state.notifications.map(({ options }) => options.title)).toEqual(['New: Drift']);
  expect(state.windows).toHaveLength(0);
  state.notifications[0].emit('click');
  expect(state.windows).toHaveLength(1);

  const { APP_ID } = await import('../../src-main/hosts/electron/notifications.ts');
  expect(readFileSync('electron-builder.yml', 'utf8')).toContain(`appId: ${APP_ID}\n`);
});

it('opens where it was left, or on the nearest monitor if that one has gone', async () => {
  const [userData, monitors] = [scratchFolder(), [MONITOR, LEFT_MONITOR]];
  const { window } = await launch({ userData, monitors });
  expect(window).toMatchObject({ bounds: { x: 277, y: 136, width: 1366, height: 768 }, maximized: false });
  const left = { bounds: { x: -2400, y: 100, width: 1500, height: 1200 }, maximized: true };
  Object.assign(window, left).emit('close');

  expect((await launch({ userData, monitors })).window).toMatchObject(left);
  expect((await launch({ userData })).window.bounds).toEqual({ x: 0, y: 0, width: 1500, height: 1040 });
});

it('fits a small monitor, and shrugs off a state that cannot be read or saved', async () => {
  const laptop = { x: 0, y: 24, width: 1280, height: 576 };
  const userData = dirname(scratchFile('{"bounds": {"x": null}}', 'window.json'));
  const { window } = await launch({ userData, monitors: [laptop] });
  expect(window.options).toMatchObject({ ...laptop, minHeight: 576 });
  rmSync(userData, { recursive: true });
  expect(() => window.emit('close')).not.toThrow();
});
