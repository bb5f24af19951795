import { appendFile, mkdir, mkdtemp, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { button, expectAccessible, goTo, loopLinks, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { startServer } from './server.ts';

const POLLED = { timeout: 30_000 };
const age = (page) => page.getByRole('timer', { name: 'Age of the data' });
// A loop's screen has a second chart with a range, below its trend.
const viewEnd = (page) => page.getByRole('textbox', { name: 'To' }).first();

base('a folder is chosen on screen, and the screens follow it', async ({ page }) => {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'sightglass-e2e-')));
  const folder = join(root, 'exports');
  const log = join(folder, 'log.csv');
  await mkdir(folder);
  await writeFile(log, 'time (s),Flow\n0,1\n60,2\n');
  await writeFile(join(folder, 'dated.csv'), 'Time (UTC),Level\n2026-03-17 10:00,1\n2026-03-17 10:01,2\n');
  await writeFile(join(folder, '&lt;bad.csv'), 'time (s),Flow\nsoon,1\nlater,2\n');
  const server = await startServer(join(root, 'plant.db'), '--allow-folder', root);
  try {
    await page.goto(server.address);
    await expect(age(page)).toContainText('No data yet');
    await goTo(page, 'Folders');
    await button(page, 'Watch a folder').click();
    await button(page, root).click();
    await expectAccessible(page);
    await button(page, 'exports').click();
    await expect(page.getByText('3 exports here')).toBeVisible();
    await button(page, 'Choose this folder').click();
    await button(page, 'Start watching').click();
    await expect(page.getByRole('row', { name: /log\.csv Imported/ })).toBeVisible(POLLED);
    await expect(button(page, 'Retry &lt;bad.csv')).toBeVisible(POLLED);
    await expect(page.getByRole('link', { name: '1 file failed' })).toBeVisible();
    await expect(age(page)).toContainText(/Data is .* old/);
    await expect(page.getByText('Time zone: as the file says')).toBeVisible();
    await expectAccessible(page);

    await goTo(page, 'Data');
    await page.getByRole('checkbox', { name: 'Flow' }).check();
    await appendFile(log, '120,3\n180,');
    await expect(viewEnd(page)).toHaveValue('0:02:00', POLLED);
    await button(page, 'Zoom in').first().click();

    await rename(folder, `${folder} away`);
    const warning = page.getByText('New data is not arriving.');
    await expect(warning).toBeVisible(POLLED);
    await appendFile(join(`${folder} away`, 'log.csv'), '4\n');
    await rename(`${folder} away`, folder);
    await expect(page.getByRole('heading', { name: /Trend.*of 3 min/ })).toBeVisible(POLLED);
    await expect(warning).toBeHidden();
    await expect(viewEnd(page)).toHaveValue('0:01:30');

    await page.getByRole('tab', { name: 'Imports' }).click();
    await button(page, 'Undo log.csv').click();
    await button(page, 'Undo import').click();
    await appendFile(log, '240,5\n');
    await goTo(page, 'Folders');
    await expect(page.getByText('Its earlier rows were undone')).toBeVisible(POLLED);
    await expect(button(page, 'Retry log.csv')).toBeVisible();

    await goTo(page, 'Data');
    const download = page.waitForEvent('download');
    await button(page, 'Back up').click();
    const backup = await (await download).path();
    await goTo(page, 'Folders');
    await button(page, 'Stop watching').click();
    let stops = 0;
    page.on(
      'request',
      (request) => (stops += Number(`${request.url()}${request.postData()}`.includes('folders.remove'))),
    );
    await page.getByRole('dialog').getByRole('button', { name: 'Stop watching' }).dblclick();
    await expect(page.getByText('Keep the data current')).toBeVisible();
    expect(stops).toBe(1);

    await goTo(page, 'Data');
    let choosers = 0;
    page.on('filechooser', (chooser) => (choosers++, chooser.setFiles(backup)));
    await button(page, 'Restore').dblclick();
    await button(page, 'Restore backup').dblclick();
    await button(page, 'Done').click();
    expect(choosers).toBe(1);
    await goTo(page, 'Folders');
    await button(page, 'Resume').click();
    await button(page, root).click();
    await button(page, 'Choose this folder').click();
    await expect(page.getByText(`To resume ${folder}, choose that folder.`)).toBeVisible();
    await button(page, 'Resume').click();
    await button(page, root).click();
    await button(page, 'exports').click();
    await expect(page.getByText('3 exports here')).toBeVisible();
    await button(page, 'Choose this folder').click();
    await expect(button(page, 'Resume')).toBeHidden();
  } finally {
    await server.stop();
    await rm(root, { recursive: true, force: true, maxRetries: 3 });
  }
});

test("the demo plant runs live, and a loop's trend follows it", async ({ page }) => {
  await goTo(page, 'Folders');
  const live = page.getByRole('switch', { name: 'Run the demo plant live' });
  await live.click();
  // Leaving the screen must not cancel the start.
  await goTo(page, 'Monitor');
  await expect(page.getByRole('article', { name: 'Melt index' })).toBeVisible(POLLED);
  await expect(page.getByRole('article', { name: 'Fermenter' })).toContainText('95 % interval', POLLED);
  await goTo(page, 'Folders');
  await expect(live).toBeChecked(POLLED);
  await goTo(page, 'Loops');
  await waitForReview(page, 33);
  await loopLinks(page).first().click();
  await expect(viewEnd(page)).not.toHaveValue(await viewEnd(page).inputValue(), POLLED);
  await expect(age(page)).toContainText(/Data is \d+ s old/);

  const trend = page.getByRole('region', { name: 'Trend', exact: true });
  await trend.getByRole('button', { name: 'Zoom out' }).click();
  await trend.getByRole('button', { name: 'Show all' }).click();
  await expect(viewEnd(page)).not.toHaveValue(await viewEnd(page).inputValue(), POLLED);
  await goTo(page, 'Folders');
  await live.click();
  await expect(live).not.toBeChecked();
});
