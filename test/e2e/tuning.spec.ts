import { isThorough } from '../support/thorough.ts';
import { button, confirm, csvFile, expectAccessible, goTo, importFiles, region, verdict } from './actions.ts';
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
  await page.reload();
  await button(page, 'Undo').click();
  await expect(page.getByText('version 1 is in use')).toBeVisible();
  await page.getByRole('link', { name: 'Back to Tank' }).click();
  await expect(verdict(page)).toContainText('overconfident');

  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByRole('tab', { name: 'Data and filters' }).click();
  await page.getByLabel('Outlier gate').fill('4');
  await button(page, 'Run').click();
  await button(page, 'Deploy Kalman').click();
  await confirm(page, 'Deploy');
  await page.getByRole('link', { name: 'Tune' }).click();
  await expect(region(page, 'Outcome')).toContainText('Changed since this tuning: the gate');
  await expect(button(page, 'Apply')).toBeHidden();
});

test('an identified model shows its output in its unit, and obeys a running condition', async ({ page }) => {
  test.skip(!isThorough);
  await importFiles(page, [tankFile(300)]);
  await goTo(page, 'Monitor');
  await page.getByRole('link', { name: 'Build an estimator' }).click();
  await page.getByRole('link', { name: 'No model? Make one from data' }).click();
  const addOutput = async () => {
    await page.getByLabel('Tag of an output').fill('LI1');
    await page.keyboard.press('Enter');
  };
  await addOutput();
  await page.getByLabel('States').selectOption('1');
  await button(page, 'Identify').click();
  await expect(region(page, 'Outcome')).toBeVisible();
  await button(page, 'Remove LI1').click();
  await expect(page.getByText('of an earlier choice')).toBeVisible();
  await addOutput();
  await expect(page.getByText('of an earlier choice')).toBeHidden();
  await button(page, 'Open as a model').click();
  await button(page, 'Run').click();
  await page.getByRole('button', { name: /^Deploy/ }).click();
  await confirm(page, 'Deploy');
  await expect(verdict(page)).toContainText(/LI1, predicted (19|20)\.\d+ m/);

  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByRole('tab', { name: 'Data and filters' }).click();
  await button(page, 'Set a condition').click();
  await page.getByRole('dialog').getByLabel('Runs when').fill('{LI1} > 5');
  await confirm(page, 'Apply');
  await button(page, 'Run').click();
  await page.getByRole('button', { name: /^Deploy/ }).click();
  await confirm(page, 'Deploy');
  await expect(region(page, 'Versions')).toContainText('when {LI1} > 5');
  await goTo(page, 'Data');
  await importFiles(page, [csvFile('stop.csv', `time,LI1 [m]\n${new Date().toISOString()},0\n`)]);
  await goTo(page, 'Monitor');
  await expect(page.getByRole('article', { name: /^Identified/ })).toContainText('Not running');
});
