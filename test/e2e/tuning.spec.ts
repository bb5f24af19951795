import { button, expectAccessible, goTo, importFiles, region, verdict } from './actions.ts';
import { cancelPast, cancelTooLate } from './cancelling.ts';
import { expect, test } from './fixtures.ts';
import { OVERCONFIDENT_TANK, tankFile } from './tank.ts';

test('a badly tuned estimator is tuned, and the new version undone', async ({ page }) => {
  await importFiles(page, [tankFile(6000, { sampled: true })]);
  await goTo(page, 'Monitor');
  await page.getByRole('link', { name: 'Build an estimator' }).click();
  await page.getByRole('textbox', { name: 'Model text' }).fill(OVERCONFIDENT_TANK);
  await cancelTooLate(page, 'estimators.run', () => button(page, 'Run').click());
  await expect(button(page, 'Deploy Kalman')).toBeHidden();
  await button(page, 'Run').click();
  await button(page, 'Deploy Kalman').click();
  await button(page, 'Deploy').click();
  await page.getByRole('link', { name: 'Tune' }).click();

  await expect(page.getByRole('radio', { name: /^Calibration samples/ })).toBeChecked();
  await expect(page.getByLabel('Tag of its samples')).toHaveValue('level.LAB');
  const start = () => button(page, 'Start tuning').click();
  await cancelPast(page, 0, start);
  await expect(button(page, 'Start tuning')).toBeVisible();
  await expect(region(page, 'Outcome')).toBeHidden();

  await page.getByRole('radio', { name: /^Only operating data/ }).check();
  await start();
  await goTo(page, 'Data');
  await page.waitForURL(/data$/);
  await page.goBack();
  await page.reload();
  await expect(page.getByRole('radio', { name: /^Only operating data/ })).toBeChecked();
  await expect(region(page, 'Outcome')).toContainText(/^Better on data.*Judged on the 1,800 rows/);
  await expect(region(page, 'Before')).toContainText('overconfident');
  await expect(region(page, 'After')).toContainText(/\bconsistent/);
  await expect(page.getByRole('img', { name: 'Plot: Log-likelihood' })).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Apply').click();
  await expect(page.getByText('version 2 is in use')).toBeVisible();

  await page.getByRole('radio', { name: /^Calibration samples/ }).check();
  await cancelTooLate(page, 'jobs.get', start, page.getByRole('img', { name: 'Plot: Cost' }));
  await expect(page.getByRole('img', { name: 'Plot: Log-likelihood' })).toBeVisible();
  await expect(button(page, 'Undo')).toBeVisible();

  await page.getByRole('link', { name: 'Back to Tank' }).click();
  await expect(verdict(page)).toContainText(/\bconsistent/);
  await page.getByRole('link', { name: 'Tune' }).click();
  await button(page, 'Undo').click();
  await expect(page.getByText('version 1 is in use')).toBeVisible();
  await page.getByRole('link', { name: 'Back to Tank' }).click();
  await expect(verdict(page)).toContainText('overconfident');
});
