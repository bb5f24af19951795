import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { hasRealData, realData } from '../support/real-data.ts';
import { importFiles, loopLinks, verdict, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { isThorough } from '../support/thorough.ts';

test.skip(!hasRealData, 'The real plant data is not on this machine.');
test.skip(!isThorough, 'The command line is tried on the same loops.');

test('all 67 real loops import at once and show a verdict or a reason for none', async ({ page }) => {
  const files = ['labelled', 'unlabelled'].flatMap((folder) =>
    readdirSync(realData('loops', folder))
      .filter((name) => name !== 'labels.csv')
      .map((name) => realData('loops', folder, name)),
  );
  await importFiles(page, files);
  await waitForReview(page, 67);

  // Tall enough that the virtual list draws every row.
  await page.setViewportSize({ width: 1366, height: 4000 });
  await expect(loopLinks(page)).toHaveCount(67);
  const names = files.map((file) => basename(file, '.csv'));
  expect((await loopLinks(page).allInnerTexts()).toSorted()).toEqual(names.toSorted());
  const verdicts = await page.getByRole('rowgroup').locator('[role=cell]:nth-child(2)').allInnerTexts();
  expect(verdicts.filter((text) => !/\w.*\n.*\w\./.test(text) || /Waiting|NaN|undefined/.test(text))).toEqual(
    [],
  );
  await page.setViewportSize({ width: 1366, height: 768 });

  // A sticky loop, the shortest and longest records, a standardised one and a step test.
  for (const name of ['POW2', 'CHEM5', 'BAS8', 'CHEM13', 'CHEM8']) {
    await page.getByLabel('Search loops').fill(`${name}.PV`);
    await page.getByRole('link', { name, exact: true }).click();
    await expect(page.getByRole('region', { name: 'Spectrum' })).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
    if (name === 'POW2') await expect(verdict(page)).toContainText(/Valve (sticks|may stick) by/);
    await page.goBack();
  }
});
