import { button, loopLinks, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';

test('the demo plant loads in one click, and can be sorted, filtered and searched', async ({ page }) => {
  await button(page, 'Load the demo plant').click();
  await waitForReview(page, '\\d\\d');
  const rows = page.getByRole('rowgroup').getByRole('row');
  await expect(rows.first()).not.toContainText('Healthy');
  const worst = await loopLinks(page).first().innerText();

  await button(page, 'Loop').click();
  await expect(page.getByRole('columnheader', { name: 'Loop' })).toHaveAttribute('aria-sort', 'ascending');
  const names = await loopLinks(page).allInnerTexts();
  expect(names).toEqual(names.toSorted(new Intl.Collator('en', { numeric: true }).compare));

  await page.getByLabel('Filter by verdict').selectOption('Sticky valve');
  await expect(rows.filter({ hasNotText: 'Sticky valve' })).toHaveCount(0);
  expect(await rows.count()).toBeGreaterThan(1);
  await button(page, 'Clear filters').click();

  await page.getByRole('button', { name: /healthy/ }).click();
  await expect(rows.filter({ hasNotText: 'Healthy' })).toHaveCount(0);
  await page.getByLabel('Search loops').fill(worst.toLowerCase());
  await button(page, 'Show all loops').click();
  await page.getByLabel('Search loops').fill(worst.toLowerCase());
  await expect(loopLinks(page)).toHaveText([worst]);

  await loopLinks(page).press('Enter');
  await page.getByRole('link', { name: 'Back to all loops' }).click();
  await expect(page.getByLabel('Search loops')).toHaveValue(worst.toLowerCase());
});
