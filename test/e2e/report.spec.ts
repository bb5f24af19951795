import { readFile } from 'node:fs/promises';
import { button, loopLinks, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';

test('the overview saves a report on its worst loops, and a CSV of all', async ({ page }) => {
  async function download(name) {
    const started = page.waitForEvent('download');
    await button(page, name).click();
    return readFile(await (await started).path(), 'utf8');
  }
  await button(page, 'Load the demo plant').click();
  await waitForReview(page, '\\d\\d');

  const [header, firstRow] = (await download('Export CSV')).split('\n');
  expect(header).toContain('Loop,Type,Verdict');
  const [worst] = firstRow.split(',');
  await expect(loopLinks(page).first()).toHaveText(worst);

  const html = await download('Report');
  const report = await page.context().newPage();
  await report.setContent(html);
  await expect(report.getByRole('link').first()).toHaveText(worst);
  await expect(report.getByRole('img', { name: `Trend of ${worst}` })).toContainText('OP (%)');
});
