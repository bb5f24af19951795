import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { button, expectAccessible, goTo, link, loopLinks, region, verdict } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { openMadeUpPlant } from './made-up-plant.ts';
import { expectToFit, SMALLEST_WINDOW } from './overflow.ts';

test.beforeEach(({ page, app }) => openMadeUpPlant(page, app.folder));
test.afterEach(({ page }) => page.unrouteAll({ behavior: 'ignoreErrors' }));

async function report(page: Page) {
  const download = page.waitForEvent('download');
  await button(page, 'Report').click();
  return readFile(await (await download).path(), 'utf8');
}

test('a loop shows its findings, its evidence, and only a gain that the data support', async ({ page }) => {
  await link(page, 'FIC1').click();
  const response = region(page, 'Valve response');
  await expect(response).toContainText(
    'It travels 2.9 % to 3.1 % before PV answers. PV does not answer 1 turn.',
  );
  await page.getByText('Each reversal').click();
  await expect(page.getByRole('table', { name: 'Reversals' }).getByRole('row')).toHaveCount(10);
  await expect(region(page, 'Controller')).toContainText(/0\.42.*30 s.*Reverse.*±0\.5 t\/h/);
  await expect(region(page, 'Process')).toContainText('PV does not follow OP');
  await expect(page.getByText(/gain 77/i)).toHaveCount(0);
  await expectAccessible(page);
  await button(page, 'Give process model').click();
  await expect(page.getByRole('spinbutton', { name: 'Gain' })).toHaveValue('');
  await button(page, 'Cancel').click();

  await button(page, 'Next loop').click();
  await expect(verdict(page)).toContainText(
    /Too much integral.*Retune:.*Possible backlash.*Test:.*70 %.*Intermittent/s,
  );
  await expect(region(page, 'Process')).toContainText('likely 1.3 to 1.7');
  await button(page, 'Give process model').click();
  await expect(page.getByRole('spinbutton', { name: 'Gain' })).toHaveValue('1.52');
});

test('marking a loop keeps the place and the draft, and a range is read or refused', async ({ page }) => {
  await link(page, 'FIC1').click();
  await page.getByLabel('New note').fill('Half a tho');
  await button(page, 'Overrule').click();
  await button(page, 'Save').click();
  await expect(verdict(page)).toContainText('the loop is healthy');
  await expect(page.getByText('1 of 6')).toBeVisible();
  await button(page, 'Next loop').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('FIC2');
  await expect(page.getByLabel('New note')).toHaveValue('');
  await button(page, 'Previous loop').click();
  await expect(page.getByLabel('New note')).toHaveValue('Half a tho');

  const from = region(page, 'Trend').getByRole('textbox', { name: 'From' });
  await from.fill('soon');
  await button(page, 'Diagnose this range').click();
  await expect(from).toBeFocused();
  await expect(from).toHaveAttribute('aria-invalid', 'true');
  await expect(verdict(page)).not.toContainText('selected range only');
  await from.fill('0:05:00');
  await button(page, 'Diagnose this range').click();
  await expect(verdict(page)).toContainText('selected range only: 0:05:00');
  expect(await report(page)).toContain('selected range only: 0:05:00');

  await page.setViewportSize({ width: 1366, height: 480 });
  await link(page, 'Back to all loops').click();
  await expect(loopLinks(page).first()).toHaveText('FIC2');
  const table = page.getByRole('table', { name: 'Loops' });
  await table.evaluate((element) => element.scrollTo(0, 60));
  await link(page, 'FIC4').click();
  await expect(page.getByText('3 of 6')).toBeVisible();
  await link(page, 'Back to all loops').click();
  await expect.poll(() => table.evaluate((element) => element.scrollTop)).toBeGreaterThan(50);
});

test('Home, Loops and the report give one count and one rounding, and fit a small screen', async ({
  page,
}) => {
  await page.setViewportSize(SMALLEST_WINDOW);

  await link(page, 'FIC1').click();
  await expect(region(page, 'Valve response')).toBeVisible();
  await expect(verdict(page)).toContainText(/about 3\.1 %.*3\.1 %\s*likely 2\.4 to 3\.9 %/s);
  await expectToFit(page);
  await button(page, 'Status: open').click();
  await page.getByRole('combobox', { name: 'Status' }).selectOption('Ordered');
  await button(page, 'Save').click();

  await goTo(page, 'Loops');
  await expect(page.getByRole('button', { name: /^2 need attention Test: 1 · Retune: 1/ })).toBeVisible();
  await expect(page.getByRole('columnheader', { name: 'Score' })).toBeInViewport({ ratio: 1 });
  await expectToFit(page);
  expect(await report(page)).toMatch(/2 of 6 loops need attention.*3\.1 % .*likely 2\.4 to 3\.9 %/s);
  await page.getByLabel('Filter by action').selectOption('Test');
  await expect(loopLinks(page)).toHaveText(['FIC2']);

  await goTo(page, 'Home');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('2 loops need you');
  await expectToFit(page);

  await goTo(page, 'Shared cycles');
  const labels = region(page, 'Spectral map').locator('.ticks span');
  await expect(labels.nth(2)).toBeVisible();
  const boxes = await labels.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  expect(boxes.filter(({ left }, i) => i > 0 && left < boxes[i - 1].right)).toEqual([]);
});
