import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sightglassJson } from '../support/cli.ts';
import { button, goTo } from './actions.ts';
import { expect, test } from './fixtures.ts';

test('an open page comes back after a kill, with what was stored meanwhile', async ({ page, app }) => {
  const [database, file] = ['plant.db', 'night.csv'].map((name) => join(app.folder, name));
  await goTo(page, 'Data');
  await expect(page.getByRole('heading', { name: 'Data', exact: true })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));

  await app.stop('SIGKILL');
  await expect(page.getByRole('alert')).toContainText('connection to Sightglass is lost');
  writeFileSync(file, 'time,A,B\n0,1,2\n1,3,4\n');
  sightglassJson('import', file, '--db', database);
  await app.resume();
  await expect(page.getByText('2 tags · 4 samples')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await page.evaluate(() => 'isSamePage' in window)).toBe(true);

  const { address } = sightglassJson('serve', '--show-address', '--db', database);
  expect(page.url()).toContain(address);
  // Windows has no signal that a process can answer.
  if (process.platform === 'win32') return;
  expect(await app.stop('SIGTERM')).toBe(0);
  expect(existsSync(`${database}-wal`)).toBe(false);
  for (const kept of [database, `${database}.log`])
    expect(readFileSync(kept).includes(address.split('=')[1])).toBe(false);
});

test('a page that lost a screen, or is of an older build, loads again', async ({ page, app }) => {
  await expect(button(page, 'Load the demo plant')).toBeVisible();
  await app.stop();
  await goTo(page, 'Help');
  await expect(page.getByText('That screen could not be loaded')).toBeVisible();
  await Promise.all([page.waitForEvent('load'), app.resume()]);
  await goTo(page, 'Help');
  await expect(page.getByRole('log')).toBeVisible();

  await page.evaluate(() => document.querySelector('script').setAttribute('src', './assets/older.js'));
  await app.stop();
  await Promise.all([page.waitForEvent('load'), app.resume()]);
  await expect(page.getByRole('log')).toBeVisible();
});
