import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { hasAsyncua, startUaServer } from '../../scripts/opcua/ua-server.ts';
import { ROUTES } from '../../src-shared/api/routes.ts';
import { twoLoops } from '../support/loops-to-retune.ts';
import { button, csvFile, goTo, importFiles, link, pickFiles, region, waitForReview } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { pressImpatiently } from './pressing.ts';
import { FLOOD, study } from './small-study.ts';
import { OVERCONFIDENT_TANK, tankFile } from './tank.ts';

/** Every button that changes something is pressed impatiently, and its change looked for after a reload. */
function controlsOf(page: Page) {
  const dialog = page.getByRole('dialog');
  async function press(name, method) {
    const scope = (await dialog.count()) ? dialog : page;
    await pressImpatiently(page, scope.getByRole('button', { name, exact: true }).first(), method);
    await expect(dialog).toBeHidden();
    await expect(page.getByRole('alert')).toBeHidden();
  }
  async function open(name) {
    await button(page, name).first().click();
    await expect(dialog).toBeVisible();
  }
  return {
    dialog,
    open,
    press,
    async confirm(opener, name, method) {
      await open(opener);
      await press(name, method);
    },
    async download(name, method) {
      const download = page.waitForEvent('download');
      await press(name, method);
      return (await download).path();
    },
    async pick(name, file) {
      const chooser = page.waitForEvent('filechooser');
      await button(page, name).click();
      await (await chooser).setFiles(file);
      await expect(dialog).toBeVisible();
    },
    async expectKept(...shown: Locator[]) {
      await page.reload();
      for (const each of shown) await expect(each).toHaveCount(1);
    },
    text: (text) => page.getByRole('main').getByText(text),
    tab: (name) => page.getByRole('tab', { name }).click(),
  };
}

test('each change to a loop happens once', async ({ page }) => {
  const { dialog, open, press, confirm, download, expectKept, text } = controlsOf(page);
  const list = csvFile('list.csv', 'Loop,Area,PV,OP,PV low,PV high\nFIC101,Feed,FIC101.PV,FIC101.OP,0,200\n');
  await pickFiles(page, csvFile('flows.csv', twoLoops()));
  await expect(dialog).toBeVisible();
  await press('Import 1 file', 'imports.add');
  await expect(page.getByText(/^Imported 1 file/)).toBeVisible();
  await pickFiles(page, list);
  await expect(dialog).toContainText('Import a loop list');
  await press('Import', 'loopList.import');
  await waitForReview(page, 2);
  await download('Report', 'reports.write');
  await download('Export CSV', 'reports.exportOverview');
  await link(page, 'Loop list').click();
  await download('Export list', 'loopList.export');

  await goTo(page, 'Home');
  await press('Acknowledge', 'events.acknowledge');

  await open(/^Running condition of Feed/);
  await dialog.getByLabel('Runs when').fill('{FIC101.PV} > 1');
  await press('Save', 'areas.edit');
  await expectKept(text('{FIC101.PV} > 1'));

  await link(page, 'FIC101').first().click();
  await link(page, 'Retune').click();
  await confirm('Change form', 'Save', 'controllerForm.set');
  await confirm('Record as applied', 'Record', 'retunes.record');
  await expectKept(page.getByRole('table', { name: 'Retunes' }).locator('tbody tr'));
  await confirm('Take back the latest', 'Take back', 'retunes.withdraw');

  await link(page, /^Back to/).click();
  await page.getByLabel('New note').fill('Packing is tight');
  await press('Add note', 'notes.add');
  await open('Status: open');
  await dialog.getByLabel('Status').selectOption('ordered');
  await press('Save', 'loops.record');
  await confirm('Overrule', 'Save', 'loops.record');
  await open('Settings');
  await dialog.getByLabel('Description').fill('Fresh feed');
  await press('Save', 'loops.edit');
  await expectKept(
    text('Packing is tight'),
    text('Status: ordered'),
    text('Change overrule'),
    text('Fresh feed'),
  );
  await confirm('Change overrule', /^Withdraw/, 'loops.record');
  await button(page, 'Delete').click();
  await press('Delete for good?', 'notes.delete');
  await confirm('Edit', 'Save and diagnose', 'loops.assign');

  await test.step('an importance that was not saved is taken back, and told on the next screen too', async () => {
    const importance = page.getByRole('combobox', { name: /^Importance/ });
    const failure = { kind: 'input', message: 'The database is locked.' };
    await page.route(`**${ROUTES.call}`, (route) =>
      route.request().postDataJSON().method === 'loops.record'
        ? route.fulfill({ json: { ok: false, failure } })
        : route.fallback(),
    );
    await importance.selectOption('critical');
    await expect(importance).toHaveValue('normal');
    await goTo(page, 'Folders');
    await expect(text('Keep the data current')).toBeVisible();
    await expect(page.getByText(failure.message)).toBeVisible();
    await page.goBack();
    await page.reload();
  });

  await test.step('a failure is shown, though Escape was pressed', async () => {
    await open('Remove');
    const refusal = { ok: false, failure: { kind: 'input', message: 'The disk is full.' } };
    await pressImpatiently(page, button(page, 'Remove loop'), 'loops.remove', refusal);
    await expect(dialog.getByRole('alert')).toHaveText('The disk is full.');
  });
  await press('Remove loop', 'loops.remove');
  await page.waitForURL(/loops$/);
  await expectKept(text(/^1 loop$/));
});

test('each change to the data happens once', async ({ page, app }) => {
  const { dialog, open, press, confirm, download, pick, expectKept, text, tab } = controlsOf(page);
  const folder = join(app.folder, 'exports');
  await mkdir(folder);
  await writeFile(join(folder, 'bad.csv'), 'time (s),Flow\nsoon,1\nlater,2\n');
  async function chooseFolder(opener) {
    for (const name of [opener, app.folder, 'exports']) await button(page, name).click();
    await expect(page.getByText(folder, { exact: true }).last()).toBeVisible();
  }
  await importFiles(page, tankFile(100, { sampled: true }));

  const backup = await download('Back up', 'database.backUp');
  await open('Export all tags');
  await download('Export', 'tags.export');
  await page.getByRole('checkbox', { name: 'LI1' }).check();
  await open('Rename');
  await dialog.getByLabel('New name').fill('Level');
  await press('Rename tag', 'tags.rename');
  await open('New calculated tag');
  await dialog.getByLabel('Name', { exact: true }).fill('Volume');
  await dialog.getByLabel('Expression').fill('2 * {Level}');
  await press('Save', 'calculatedTags.save');
  await expectKept(text(/^3 tags/), page.getByRole('checkbox', { name: 'Level', exact: true }));
  await tab('Calculated');
  await confirm('Delete Volume', 'Delete 1 tag', 'tags.delete');

  await tab('Outputs');
  await chooseFolder('Choose a folder');
  await button(page, 'Choose this folder').click();
  await press('Stop writing', 'outputs.stop');
  await tab('Storage');
  await confirm('Set an age', 'Remove old samples', 'retention.set');
  await press('Keep for ever', 'retention.set');
  await confirm('Set a schedule', 'Save', 'backups.schedule');
  await press('Stop backing up', 'backups.stop');
  await tab('Imports');
  await confirm('Undo tank.csv', 'Undo import', 'imports.undo');
  await expectKept(button(page, 'Load the demo plant'));
  await pick('Restore', backup);
  await pressImpatiently(page, button(page, 'Restore backup'), 'database.restore');
  await expect(dialog).toContainText('The database now holds');
  await expectKept(text(/^2 tags/));

  await goTo(page, 'Folders');
  await chooseFolder('Watch a folder');
  await button(page, 'Choose this folder').click();
  await expect(dialog).toContainText('Watch exports');
  await press('Start watching', 'folders.add');
  await expectKept(region(page, folder));
  await confirm('Reading options', 'Save', 'folders.setOptions');
  await press('Retry bad.csv', 'folders.retry');
  await confirm('Stop watching', 'Stop watching', 'folders.remove');
  await expectKept(text('Keep the data current'));
  await goTo(page, 'Help');
  await download('Save the log', 'log.save');
});

test('each change to a sensor or an estimator happens once', async ({ page }) => {
  const { dialog, open, press, confirm, download, pick, expectKept, text } = controlsOf(page);
  const versions = region(page, 'Versions').getByRole('rowheader');
  await importFiles(page, tankFile(1500, { sampled: true }));

  await goTo(page, 'Monitor');
  await link(page, 'Build a sensor').click();
  await page.getByLabel(/^Target:/).fill('level.LAB');
  await expect(page.getByRole('checkbox', { name: 'LI1' })).toBeChecked();
  await press('Train', 'jobs.start');
  await open(/^Deploy /);
  await dialog.getByLabel('Upper limit').fill('1');
  await press('Deploy', 'sensors.deploy');
  await press('Acknowledge all', 'events.acknowledgeAll');
  await page.getByLabel('Lab result (m)').fill('20');
  await press('Add result', 'sensors.addLab');
  await press('Pause', 'sensors.change');
  await expectKept(versions, text('Typed'), button(page, 'Resume'));
  await press(/^Take back the result/, 'sensors.removeLab');
  await confirm('Settings', 'Save', 'sensors.change');
  const file = await download('Export', 'sensors.export');
  await confirm('Remove', 'Remove sensor', 'sensors.remove');
  await pick('Import a sensor file', file);
  await dialog.getByLabel('Name').fill('Copy');
  await press('Import sensor', 'sensors.import');
  await goTo(page, 'Monitor');

  await link(page, 'Build an estimator').click();
  await page.getByRole('textbox', { name: 'Model text' }).fill(OVERCONFIDENT_TANK);
  await press('Run', 'estimators.run');
  await confirm('Deploy Kalman', 'Deploy', 'estimators.deploy');
  await link(page, 'Tune').click();
  await page.getByRole('radio', { name: /^Only operating data/ }).check();
  await press('Start tuning', 'jobs.start');
  await press('Apply', 'estimators.deploy');
  await expectKept(text('version 2 is in use'));
  await press('Undo', 'estimators.useVersion');
  await link(page, 'Back to Tank').click();
  await confirm('Switch', 'Switch', 'estimators.useVersion');
  await confirm('Restart', 'Restart', 'estimators.restart');
  await press('Pause', 'estimators.change');
  await expectKept(text(/version 2$/), button(page, 'Resume'));
  await expect(versions).toHaveCount(2);
  await download('Save model', 'models.save');
  await confirm('Remove', 'Remove estimator', 'estimators.remove');
  await expectKept(page.getByRole('article'));
});

test('a match starts once, and tells another screen of its end', async ({ page, app }) => {
  const { press, confirm, download, tab } = controlsOf(page);
  await writeFile(join(app.folder, 'flood.yaml'), study(FLOOD));
  await goTo(page, 'Reservoir');
  for (const name of ['Choose a folder of studies', app.folder, 'Choose this folder', 'flood.yaml'])
    await button(page, name).click();
  await press('Run', 'jobs.start');
  await goTo(page, 'Data');
  await expect(page.getByText('Matching a reservoir has finished.')).toBeVisible();
  await link(page, 'Show').click();
  await expect(page.getByText('has finished.')).toBeHidden();
  await tab('Export');
  await download('Export members', 'studies.export');
  await button(page, 'Back to the studies').click();
  await confirm('Remove Small flood', 'Remove', 'studies.remove');
});

test('each change to a server happens once', async ({ page, app }) => {
  test.skip(!hasAsyncua, 'It needs asyncua.');
  const { press, confirm, expectKept, text } = controlsOf(page);
  const server = await startUaServer({ folder: app.folder, origin: Date.now(), stepMs: 1000 });
  try {
    await link(page, 'Connect to a server').click();
    await page.getByLabel('Address').fill(server.endpoint);
    for (const name of ['Connect', 'Accept', 'Unit', 'FIC101']) await button(page, name).click();
    for (const name of ['PV', 'OP']) await page.getByRole('checkbox', { name }).check();
    await press('Subscribe to 2 nodes', 'servers.add');
    await confirm('Stop following FIC101.OP', 'Stop following', 'servers.removeNode');
    await expectKept(text(/· 1 tag$/));
    await confirm('Remove', 'Remove', 'servers.remove');
    await expectKept(text('Follow the plant live'));
  } finally {
    await server.kill();
  }
});

test('a held Enter does not confirm the dialog that it opened', async ({ page }) => {
  await importFiles(page, tankFile(100));
  await button(page, 'New calculated tag').focus();
  const sent = [];
  page.on('request', (request) => request.postData()?.includes('calculatedTags.save') && sent.push(request));
  await page.keyboard.down('Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(sent).toEqual([]);
});
