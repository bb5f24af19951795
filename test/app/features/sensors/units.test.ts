import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compareUnits } from '../../../../src-main/import/cells/compare-units.ts';
import { openApp } from '../../../support/app.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { deploy, flow, heat, lab, plantCsv } from '../../../support/sensors.ts';

it.each([
  ['degC', '°C', 'same'],
  ['Deg. C', '℃', 'same'],
  ['ºC', 'degrees Celsius', 'same'],
  ['m³/h', 'M3/HR', 'same'],
  ['tph', 't/h', 'same'],
  ['bar(a)', 'bar abs', 'same'],
  ['cSt', 'CST', 'same'],
  ['bara', 'barg', 'different'],
  ['psig', 'kPa', 'different'],
  ['degC', '°F', 'different'],
  ['kg/h', 't/h', 'different'],
  ['bar', 'barg', 'unsure'],
  ['mg/kg', 'ppm', 'unsure'],
])('%s and %s are %s', (a, b, verdict) => expect(compareUnits(a, b)).toBe(verdict));

it('refuses a sensor file for another unit, stops when a unit changes, and warns when unsure', async () => {
  const { app, importText } = openApp();
  await importText(plantCsv(0, 600, { 'Flow [bara]': flow, 'Heat [degC]': heat, Purity: lab }));
  const id = await deploy(app);
  const path = join(scratchFolder(), 'top.json');
  await app.call('sensors.export', { id, fileId: app.files.grant('write', path).id });
  const importSensor = () => app.call('sensors.import', { fileId: app.files.grant('read', path).id });
  const storeIn = async (unit) => {
    await app.call('tags.delete', { tags: ['Flow', 'Heat'] });
    await importText(plantCsv(0, 600, { [`Flow [${unit}]`]: flow, 'Heat [°C]': heat }));
    return app.call('sensors.get', { id });
  };

  const complaint = /"Flow" is in barg, but the sensor was trained on bara/;
  expect(await storeIn('barg')).toMatchObject({ problem: expect.stringMatching(complaint), latest: null });
  await expect(importSensor()).rejects.toThrow(complaint);
  expect(await storeIn('bar')).toMatchObject({
    ...{ problem: null, latest: { state: 'good' } },
    unitWarnings: [expect.stringMatching(/"Flow" is in bar,/)],
  });
});
