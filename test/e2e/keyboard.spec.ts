import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { button, link, region, verdict } from './actions.ts';
import { expect, test } from './fixtures.ts';
import { plantFile } from './plant-file.ts';
import { FLOOD, study } from './small-study.ts';
import { OVERCONFIDENT_TANK, tankFile } from './tank.ts';

const MOST_TABS = 60;

/** By Tab alone, so a control that is out of the tab order, or behind a trap, fails the test. */
async function tabTo(control: Locator, key = 'Tab') {
  await expect(control).toBeEnabled();
  const element = await control.elementHandle();
  for (let tabs = 0; tabs < MOST_TABS; tabs++) {
    if (await element.evaluate((wanted) => wanted === document.activeElement)) return;
    await control.page().keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${control}.`);
}

async function choose(control: Locator, key = 'Tab') {
  await tabTo(control, key);
  await control.page().keyboard.press('Enter');
}

async function type(field: Locator, text) {
  await tabTo(field);
  await field.page().keyboard.insertText(text);
}

test('every job is done without a mouse', async ({ page, app }) => {
  const goTo = (name) => choose(page.getByRole('navigation').getByRole('link', { name }), 'Shift+Tab');
  const inDialog = (name) => page.getByRole('dialog').getByRole('button', { name, exact: true });

  await test.step('import', async () => {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Loops');
    await goTo('Home');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Home');
    const chooser = page.waitForEvent('filechooser');
    await choose(button(page, 'Choose files'));
    await (await chooser).setFiles([plantFile, tankFile(400)]);
    await choose(button(page, 'Import 2 files'));
    await expect(page.getByRole('dialog')).toBeHidden();
  });

  await test.step('find the worst loop, and save its report', async () => {
    await goTo('Home');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('1 loop needs you');
    await expect(region(page, 'Events').getByRole('row', { name: /PIC205/ })).toContainText('Valve sticks');
    await choose(button(page, 'Acknowledge all'));
    await expect(region(page, 'Events')).toContainText('Acknowledged');
    await choose(region(page, 'Worst loops').getByRole('link', { name: 'PIC205' }), 'Shift+Tab');
    await expect(verdict(page)).toContainText('Valve sticks');
    const download = page.waitForEvent('download');
    await choose(button(page, 'Report'));
    expect(await readFile(await (await download).path(), 'utf8')).toContain('Trend of PIC205');
  });

  await test.step('build and deploy a sensor', async () => {
    await goTo('Monitor');
    await choose(link(page, 'Build a sensor'));
    await type(page.getByLabel(/^Target:/), 'PIC205.PV');
    await expect(page.getByRole('checkbox', { name: 'PIC205.OP' })).toBeChecked();
    await tabTo(page.getByLabel('Method'));
    await page.keyboard.press('R');
    await choose(button(page, 'Train'), 'Shift+Tab');
    await choose(button(page, 'Deploy Ridge regression'));
    await choose(inDialog('Deploy'));
    await expect(region(page, 'Versions')).toContainText('Ridge regression');
  });

  await test.step('run, tune and deploy an estimator', async () => {
    await goTo('Monitor');
    await choose(link(page, 'Build an estimator'));
    await type(page.getByRole('textbox', { name: 'Model text' }), OVERCONFIDENT_TANK);
    await choose(button(page, 'Run'), 'Shift+Tab');
    await expect(verdict(page)).toContainText('overconfident');
    await choose(button(page, 'Tune'));
    await choose(button(page, 'Start tuning'));
    await choose(button(page, 'Apply'));
    await choose(button(page, 'Run'), 'Shift+Tab');
    await expect(verdict(page)).toContainText(/\bconsistent/);
    await choose(button(page, 'Deploy Kalman'));
    await choose(inDialog('Deploy'));
    await expect(region(page, 'Versions')).toContainText('In use');
  });

  await test.step('match a reservoir', async () => {
    const file = join(app.folder, 'flood.yaml');
    await writeFile(file, study(FLOOD));
    await goTo('Reservoir');
    const chooser = page.waitForEvent('filechooser');
    await choose(button(page, 'Open a study file'));
    await (await chooser).setFiles(file);
    await choose(button(page, 'Run'));
    await expect(verdict(page)).toContainText('The model matches the wells’ history.');
    await tabTo(page.getByRole('tab', { name: 'Maps' }));
    await page.keyboard.press('ArrowRight');
    await choose(page.getByRole('tab', { name: 'Production' }));
    await expect(page.getByRole('img', { name: /^Plot: P1/ }).first()).toBeVisible();
  });
});
