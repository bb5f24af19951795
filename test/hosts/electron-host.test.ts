import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fakeElectron } from '../support/fake-electron.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

async function launch(database = join(scratchFolder(), 'plant.db')) {
  const { module, state } = fakeElectron();
  vi.resetModules();
  vi.doMock('electron', () => module);
  vi.stubEnv('SIGHTGLASS_DB', database);
  await import('../../src-main/hosts/electron/main.ts');
  await import('../../src-main/hosts/electron/preload/preload.ts');
  await vi.waitUntil(() => state.windows.length + module.dialog.showErrorBox.mock.calls.length, 20_000);
  onTestFinished(async () => {
    module.app.emit('will-quit', { preventDefault: () => undefined });
    await vi.waitUntil(() => module.app.exit.mock.calls.length, 20_000);
  });
  return { electron: module, state, window: state.windows[0], bridge: state.exposed.sightglass };
}

it('opens a locked-down window on the built page', async () => {
  const { state, window } = await launch();
  const { preload, ...preferences } = window.options.webPreferences;
  expect(preferences).toEqual({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(existsSync(preload)).toBe(true);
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
  const { electron } = await launch(scratchFile('not a database'.repeat(100)));
  expect(electron.dialog.showErrorBox.mock.calls[0][1]).toMatch(/not a Sightglass database/);
  expect(electron.app.quit).toHaveBeenCalled();
});
