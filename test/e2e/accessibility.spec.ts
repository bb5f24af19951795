import { AxeBuilder } from '@axe-core/playwright';
import { button, csvFile, goTo, loopLinks, pickFiles, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile } from './plant-file.ts';

for (const theme of ['light', 'dark']) {
  test(`axe finds no serious violation in the ${theme} theme`, async ({ page }) => {
    async function check(screen) {
      // Legacy mode saves opening a second page for each check; it only leaves out frames, and there are none.
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      expect.soft(serious, screen).toEqual([]);
    }

    await page.getByLabel('Theme').selectOption(theme);
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    await expect(button(page, 'Load the demo plant')).toBeVisible();
    await check('first screen');

    await pickFiles(page, [plantFile, csvFile('nothing.csv', '')]);
    await expect(button(page, 'Import 1 file')).toBeEnabled();
    await check('import');
    await button(page, 'Import 1 file').click();
    await button(page, 'Done').click();
    await waitForReview(page, 2);
    await check('overview');

    await loopLinks(page).first().click();
    await expect(page.getByRole('region', { name: 'Spectrum' })).toBeVisible();
    await check('loop');
    await button(page, 'Edit').click();
    await check('edit loop');
    await page.keyboard.press('Escape');

    await goTo(page, 'Data');
    await page.getByRole('checkbox', { name: 'PIC205.MODE' }).check();
    await check('tags');
    await page.getByRole('tab', { name: 'Imports' }).click();
    await check('imports');
  });
}
