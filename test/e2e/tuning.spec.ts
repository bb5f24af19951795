import type { Page } from '@playwright/test';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { button, csvFile, expectAccessible, goTo, importFiles, verdict } from './actions.ts';
import { expect, test } from './fixtures.ts';

/** Its meter is ten times as noisy as it says. */
const TANK = `name: Tank
timeUnit: min
step: 1
states:
  level: { next: 0.9 * level + 2, initial: 20, variance: 1, unit: m }
outputs:
  LI1: { value: level }
processNoise: [0.04]
measurementNoise: [0.0025]
`;
const ROWS = 6000;

/** It ends now, or it would be stale. */
function tankFile() {
  const random = createRandom(1);
  const now = 1000 * Math.floor(Date.now() / 1000);
  let level = 20;
  const rows = Array.from({ length: ROWS }, (_, row) => {
    level = 0.9 * level + 2 + 0.2 * random.normal();
    const time = new Date(now - 60_000 * (ROWS - 1 - row)).toISOString();
    return [time, level + 0.5 * random.normal(), row % 50 === 0 ? level : ''];
  });
  return csvFile('tank.csv', ['time,LI1 [m],level.LAB [m]', ...rows].join('\n'));
}

const region = (page: Page, name) => page.getByRole('region', { name, exact: true });

test('a badly tuned estimator is tuned, and the new version undone', async ({ page }) => {
  await importFiles(page, [tankFile()]);
  await goTo(page, 'Monitor');
  await page.getByRole('link', { name: 'Build an estimator' }).click();
  await page.getByRole('textbox', { name: 'Model text' }).fill(TANK);
  await button(page, 'Run').click();
  await button(page, 'Deploy Kalman').click();
  await button(page, 'Deploy').click();
  await page.getByRole('link', { name: 'Tune' }).click();

  await expect(page.getByRole('radio', { name: /^Calibration samples/ })).toBeChecked();
  await expect(page.getByLabel('Tag of its samples')).toHaveValue('level.LAB');
  await button(page, 'Start tuning').click();
  await expect(page.getByRole('img', { name: 'Plot: Cost' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(button(page, 'Start tuning')).toBeVisible();
  await expect(region(page, 'Outcome')).toBeHidden();

  await page.getByRole('radio', { name: /^Only operating data/ }).check();
  await button(page, 'Start tuning').click();
  await goTo(page, 'Data');
  await page.goBack();
  await expect(region(page, 'Outcome')).toContainText(/^Better on data.*Judged on the 1,800 rows/);
  await expect(region(page, 'Before')).toContainText('overconfident');
  await expect(region(page, 'After')).toContainText(/\bconsistent/);
  await expect(page.getByRole('img', { name: 'Plot: Log-likelihood' })).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Apply').click();
  await expect(page.getByText('version 2 is in use')).toBeVisible();
  await page.getByRole('link', { name: 'Back to Tank' }).click();
  await expect(verdict(page)).toContainText(/\bconsistent/);
  await page.getByRole('link', { name: 'Tune' }).click();
  await button(page, 'Undo').click();
  await expect(page.getByText('version 1 is in use')).toBeVisible();
  await page.getByRole('link', { name: 'Back to Tank' }).click();
  await expect(verdict(page)).toContainText('overconfident');
});
