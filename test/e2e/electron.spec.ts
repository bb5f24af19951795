import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, expect, test, type Page } from '@playwright/test';
import { startUaServer } from '../../scripts/opcua/ua-server.ts';
import { button, goTo, loopLinks, verdict, waitForReview } from './actions.ts';
import { ROOT } from './server.ts';

/** The executable that `npm run dist` made. Where it is named, nothing here may be skipped. */
const { SIGHTGLASS_PACKED_APP: packedApp, DISPLAY, WAYLAND_DISPLAY } = process.env;
const IS_LINUX = process.platform === 'linux';

/** Read from the package's own note, since importing `electron` would start a download. */
function findElectron() {
  const folder = join(ROOT, 'node_modules/electron');
  const note = join(folder, 'path.txt');
  const binary = existsSync(note) && join(folder, 'dist', readFileSync(note, 'utf8').trim());
  return binary && existsSync(binary) ? binary : undefined;
}

/** Apart from any Sightglass that is running, and from its data. */
function ownFolders() {
  const folder = test.info().outputPath('données 1');
  return {
    flag: `--user-data-dir=${folder}`,
    env: { ...process.env, SIGHTGLASS_DB: join(folder, 'plant.db') },
  };
}

async function diagnoseDemoPlant(page: Page) {
  await button(page, 'Load the demo plant').click();
  await expect(page.getByRole('heading', { name: 'Worst loops' })).toBeVisible({ timeout: 90_000 });
  await goTo(page, 'Loops');
  await waitForReview(page, '\\d\\d');
  await loopLinks(page).first().click();
  await expect(verdict(page)).toContainText('Cycle');
  await expect(page.getByRole('img', { name: 'Plot: Spectrum' })).toBeVisible();
}

/** Electron's BoringSSL has failed to make and load certificates that Node's OpenSSL takes. */
async function connectSecurely(page: Page) {
  const server = await startUaServer({ folder: test.info().outputPath(), origin: Date.now() });
  try {
    await goTo(page, 'Servers');
    await page.getByRole('link', { name: 'Connect to a server' }).click();
    await page.getByLabel('Address').fill(server.endpoint);
    await button(page, 'Connect').click();
    await button(page, 'Accept').click();
    await expect(page.getByRole('heading', { name: 'Choose nodes' })).toBeVisible();
  } finally {
    await server.kill();
  }
}

const executablePath = findElectron();
test.skip(!packedApp && !executablePath, 'The Electron binary is not installed.');
test.skip(!packedApp && IS_LINUX && !DISPLAY && !WAYLAND_DISPLAY, 'There is no display for a window.');

test('the desktop window diagnoses the demo plant, with no Node in the page', async () => {
  expect(executablePath, 'The Electron binary is installed').toBeDefined();
  const { flag, env } = ownFolders();
  const app = await _electron.launch({ executablePath, args: [ROOT, flag], env });
  try {
    const page = await app.firstWindow();
    await diagnoseDemoPlant(page);
    expect(
      await page.evaluate(() => ['sightglass', 'require', 'process'].filter((name) => name in window)),
    ).toEqual(['sightglass']);
  } finally {
    await app.close();
  }
});

// Its fuses shut out the Node inspector that `_electron` needs, so only the page is driven.
test('the packed app diagnoses the demo plant, and connects to an OPC UA server', async () => {
  test.skip(!packedApp, 'SIGHTGLASS_PACKED_APP names no packed app.');
  const { flag, env } = ownFolders();
  // As Playwright does, since Ubuntu allows the sandbox only to installed programs.
  const flags = [flag, '--remote-debugging-port=0', ...(IS_LINUX ? ['--no-sandbox'] : [])];
  const app = spawn(resolve(packedApp), flags, { env, stdio: ['ignore', 'inherit', 'pipe'] });
  await once(app, 'spawn');
  try {
    const address = await new Promise<string>((found, fail) => {
      createInterface(app.stderr).on('line', (line) => {
        const address = /ws:\/\/\S+/.exec(line)?.[0];
        if (address) found(address);
        else console.error(line);
      });
      app.on('exit', (code) => fail(new Error(`The app ended with code ${code}.`)));
    });
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await diagnoseDemoPlant(page);
    await connectSecurely(page);
  } finally {
    app.kill();
  }
});
