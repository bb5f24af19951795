import { button, csvFile, expectAccessible, goTo, loopLinks, pickFiles, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile } from './plant-file.ts';

for (const theme of ['light', 'dark']) {
  test(`axe finds no serious violation in the ${theme} theme`, async ({ page }) => {
    const check = (screen) => test.step(screen, () => expectAccessible(page));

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

    for (const [screen, text] of [
      ['Home', 'Worst loops'],
      ['Monitor', 'Know the lab’s answer'],
      ['Reservoir', 'Or try an example'],
      ['Folders', 'Keep the data current'],
      ['Help', 'START Sightglass'],
    ]) {
      await goTo(page, screen);
      await expect(page.getByText(text)).toBeVisible();
      await check(screen);
    }
    await page.evaluate(() => (location.hash = '/monitor/identify'));
    await expect(button(page, 'Identify')).toBeVisible();
    await check('identify');
  });
}
