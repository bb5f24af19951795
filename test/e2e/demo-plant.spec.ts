import { axeViolations, button, goTo, loopLinks, verdict, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';

test('the demo plant loads in one click, and shows every job', async ({ page }) => {
  await goTo(page, 'Shared cycles');
  await expect(page.getByText('No loops have been reviewed yet')).toBeVisible();
  await goTo(page, 'Loops');
  await button(page, 'Load the demo plant').click();

  await test.step('its loops are sorted, filtered and searched', async () => {
    await waitForReview(page, '\\d\\d');
    const rows = page.getByRole('rowgroup').getByRole('row');
    await expect(rows.first()).not.toContainText('Healthy');
    const worst = await loopLinks(page).first().innerText();

    await button(page, 'Loop').click();
    await expect(page.getByRole('columnheader', { name: 'Loop' })).toHaveAttribute('aria-sort', 'ascending');
    const names = await loopLinks(page).allInnerTexts();
    expect(names).toEqual(names.toSorted(new Intl.Collator('en', { numeric: true }).compare));

    await page.getByLabel('Filter by finding').selectOption('Sticky valve');
    await expect(rows.filter({ hasNotText: 'Sticky valve' })).toHaveCount(0);
    expect(await rows.count()).toBeGreaterThan(1);
    await button(page, 'Clear filters').click();

    await page.getByRole('button', { name: /healthy/ }).click();
    await expect(rows.filter({ hasNotText: /Healthy|On-off/ })).toHaveCount(0);
    await page.getByLabel('Search loops').fill(worst.toLowerCase());
    await button(page, 'Show all loops').click();
    await page.getByLabel('Search loops').fill(worst.toLowerCase());
    await expect(loopLinks(page)).toHaveText([worst]);

    await loopLinks(page).press('Enter');
    await page.getByRole('link', { name: 'Back to all loops' }).click();
    await expect(page.getByLabel('Search loops')).toHaveValue(worst.toLowerCase());
  });

  await test.step('its shared cycle leads to its sticky valve', async () => {
    await goTo(page, 'Shared cycles');

    const group = page.getByRole('region', { name: 'Group 1' });
    await expect(group).toContainText('The likely source is FIC501, which has a sticky valve.', {
      timeout: 90_000,
    });
    await expect(group.getByRole('link')).toHaveCount(4);
    const firstRow = page.getByRole('table', { name: 'Spectra' }).getByRole('row').nth(1);
    await expect(firstRow).toContainText('1, source');
    await expect(firstRow.getByRole('img')).toHaveAccessibleName(/^Strongest near [\d.]+ min/);

    for (const theme of ['dark', 'light']) {
      await page.getByLabel('Theme').selectOption(theme);
      expect(await axeViolations(page)).toEqual([]);
    }

    await group.getByRole('link', { name: 'TIC503' }).press('Enter');
    await expect(verdict(page)).toContainText('FIC501');
  });

  await test.step('its sensor and estimator are deployed, and it can run live', async () => {
    await goTo(page, 'Monitor');
    await expect(page.getByRole('article', { name: 'Melt index' })).toBeVisible();
    await expect(page.getByRole('article', { name: 'Fermenter' })).toBeVisible();
    await button(page, 'Run it live').click();
    await expect(button(page, 'Run it live')).toBeHidden();
    await goTo(page, 'Folders');
    await expect(page.getByRole('switch')).toBeChecked();
  });
});
