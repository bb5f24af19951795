import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { hasAsyncua, startUaServer } from '../../scripts/opcua/ua-server.ts';
import { expect, test } from './fixtures.ts';

test.skip(!hasAsyncua, 'It needs asyncua.');

test('a server is connected, browsed and subscribed to, and gives a live trend and a verdict', async ({
  page,
  app,
}) => {
  const origin = Date.now() - 3_600_000;
  const server = await startUaServer({ folder: app.folder, origin, stepMs: 1000, password: 'right' });
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const expectAccessible = async () =>
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  try {
    await page.getByRole('link', { name: 'Servers' }).click();
    await page.getByRole('link', { name: 'Connect to a server' }).click();
    await page.getByLabel('Address').fill(server.endpoint);
    await page.getByLabel('User').fill('operator');
    await page.getByLabel('Password').fill('wrong');
    await click('Connect');
    await expect(page.getByRole('dialog')).toContainText(server.thumbprint.match(/.{4}/g).join(' '));
    await expectAccessible();
    await click('Accept');
    await expect(page.getByRole('alert')).toContainText('refused the user "operator"');
    await expectAccessible();
    await page.getByLabel('Password').fill('right');
    await click('Connect');

    await click('Unit');
    await click('FIC101');
    await page.getByRole('checkbox', { name: 'PV' }).check();
    await click('Tick all shown');
    await click('Back');
    await page.getByLabel('Search for').fill('tenths');
    await click('Search');
    await page.getByRole('checkbox', { name: 'Kinds / Tenths' }).check();
    await page.getByLabel('Tag of ns=2;s=Kinds.Tenths').fill('<b>Level</b>');
    const list = join(app.folder, 'nodes.csv');
    await writeFile(list, 'Tag;Node\nTI900;"ns=2;s=Gone"\n');
    const choosing = page.waitForEvent('filechooser');
    await click('Load a list');
    await (await choosing).setFiles(list);
    await expect(page.getByRole('heading', { name: '6 nodes chosen' })).toBeVisible();
    await expectAccessible();
    await page.getByRole('button', { name: 'Subscribe to 6 nodes' }).dblclick();

    const card = page.getByRole('region', { name: 'Test plant' });
    await expect(card.getByRole('status')).toHaveText('Connected');
    await expect(card.getByRole('row', { name: /TI900/ })).toContainText('The server has no such node.');
    await expect(card.getByRole('row', { name: /FIC101\.PV/ })).toContainText('m³/h');
    await card.getByRole('checkbox', { name: '<b>Level</b>' }).check();
    const end = card.getByLabel('To', { exact: true });
    await expect(end).not.toHaveValue(await end.inputValue());
    await expectAccessible();

    await page.getByRole('link', { name: 'Loops', exact: true }).click();
    await expect(page.getByRole('row', { name: /FIC101/ })).toContainText(/stick/i);

    await server.kill();
    await page.getByRole('link', { name: '1 server down' }).click();
    await expect(card.getByRole('status')).toHaveText('Disconnected');
    await expectAccessible();
    await click('Remove');
    await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
    await expect(page.getByText('Follow the plant live')).toBeVisible();
  } finally {
    await server.kill();
  }
});
