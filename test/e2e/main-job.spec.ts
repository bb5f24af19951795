import { button, goTo, loopLinks, pickFiles, verdict, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile } from './plant-file.ts';

test('a file is imported, its worst loop read, and all is there after a restart', async ({ page, app }) => {
  await pickFiles(page, plantFile);
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText('2 loops found');
  await expect(preview.getByRole('row', { name: /PIC205\.MODE/ })).toContainText('AUTO');
  await button(page, 'Import 1 file').click();
  await waitForReview(page, 2);

  await expect(loopLinks(page)).toHaveText(['PIC205', 'FIC101']);
  await loopLinks(page).first().click();
  await expect(verdict(page)).toContainText('Sticky valve');
  await expect(page.getByRole('img', { name: /^Plot/ })).toHaveCount(4);
  const headline = await verdict(page).getByRole('heading').innerText();
  expect(headline).toMatch(/sticks by about [\d.]+ %/);

  await app.restart();
  await expect(loopLinks(page)).toHaveText(['PIC205', 'FIC101']);
  await expect(page.getByRole('row', { name: /PIC205/ })).toContainText(headline);
  await goTo(page, 'Data');
  await expect(page.getByText('7 tags · 20,160 samples')).toBeVisible();
  await page.getByRole('tab', { name: 'Imports' }).click();
  await expect(page.getByRole('cell', { name: 'plant.csv', exact: true })).toBeVisible();
});
