import { readFile } from 'node:fs/promises';
import { button, csvFile, importFiles, loopLinks, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';

test('the overview saves a report on its worst loops, and a CSV of all', async ({ page }) => {
  async function download(name) {
    const started = page.waitForEvent('download');
    await button(page, name).click();
    return readFile(await (await started).path(), 'utf8');
  }
  const rows = Array.from({ length: 1200 }, (_, t) => [t, 50 + Math.sin(t / 10), 40 + Math.cos(t / 10)]);
  await importFiles(page, csvFile('plant.csv', `time (s),FIC1.PV [t/h],FIC1.OP [%]\n${rows.join('\n')}\n`));
  await waitForReview(page, 1);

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
