import { expect, it } from 'vitest';
import { openApp } from '../../../support/app.ts';
import {
  deploy,
  flow,
  heat,
  lab,
  openDeployed,
  plantCsv,
  purity,
  statesOf,
  timeOf,
} from '../../../support/sensors.ts';
import { valuesOf } from '../../../support/watching.ts';

const STOPPED = { Flow: () => 0, Heat: () => 15 };
const isHeavy = (row) => Math.floor(row / 100) % 2 === 1;
const graded = (row) => purity(row) + (isHeavy(row) ? 5 : 0);

it('runs on a calculated tag and a grade logged on change, and is silent while its condition is false', async () => {
  const { app, importText } = openApp();
  const running = { Flow: flow, Heat: heat, Pump: () => 1 };
  const Purity = (row) => lab(row) && lab(row) + graded(row) - purity(row);
  await importText(plantCsv(0, 600, { ...running, Purity }));
  const changes = [0, 100, 200, 300, 400, 500].map(
    (row) => `${new Date(timeOf(row)).toISOString()},${isHeavy(row) ? 'Heavy' : 'Light'}\n`,
  );
  await importText(`time,Grade\n${changes.join('')}`);
  await app.call('calculatedTags.save', { name: 'Duty', expression: '2 * {Heat}', unit: null });
  const recipe = { inputs: ['Flow', 'Duty', 'Grade'], runsWhen: '{Pump} > 0' };
  const id = await deploy(app, { recipe, specification: { low: null, high: 1 } });
  const sensor = () => app.call('sensors.get', { id });
  const lasting = async () => (await app.call('events.list', {})).filter(({ endedAt }) => endedAt === null);

  await importText(plantCsv(600, 900, running));
  expect(await sensor()).toMatchObject({
    textInputs: ['Grade'],
    latest: { time: timeOf(899), state: 'good', value: expect.closeTo(purity(899) + 5, 0) },
  });
  expect(await lasting()).toMatchObject([{ kind: 'off-specification' }]);
  expect((await app.call('sensors.compare', { id })).versions[0].r2).toBeGreaterThan(0.98);
  const moved = await app.call('sensors.explain', { id, spanMs: 20 * 60_000 });
  expect(Object.fromEntries(moved.inputs.map(({ input, change }) => [input, change]))).toMatchObject({
    Flow: expect.closeTo(2 * (flow(899) - flow(879)), 0),
    Duty: expect.closeTo(0.5 * (heat(899) - heat(879)), 0),
  });

  // The inputs fall silent partway through the shutdown.
  await importText(plantCsv(900, 920, { ...STOPPED, Pump: () => 0 }));
  await importText(plantCsv(920, 1000, { Pump: () => 0 }));
  expect((await sensor()).latest).toMatchObject({
    time: timeOf(999),
    state: 'idle',
    input: null,
    value: null,
  });
  expect(await app.call('events.list', {})).toMatchObject([{ endedAt: timeOf(900) }]);
  expect(new Set((await valuesOf(app, 'Top.EST')).slice(900))).toEqual(new Set([null]));
  expect((await statesOf(app, 'Top.STATE')).slice(899, 901)).toEqual(['good', 'idle']);
  expect(await app.call('sensors.addLab', { id, time: timeOf(950), value: 7 })).toMatchObject({
    use: 'stopped',
  });
  expect(await app.call('sensors.explain', { id, spanMs: 60_000 })).toBeNull();

  await app.call('tags.rename', { tag: 'Pump', name: 'P1', keepOldNames: false });
  expect(await sensor()).toMatchObject({
    ...{ problem: null, runsWhen: '{P1} > 0' },
    versions: [{ recipe: { runsWhen: '{P1} > 0' } }],
  });
  await app.call('tags.rename', { tag: 'Flow', name: 'Feed', keepOldNames: false });
  const audit = JSON.stringify((await sensor()).versions[0].report.candidates[0].audit);
  expect([audit.includes('{Feed}'), /Flow|Pump/.test(audit)]).toEqual([true, false]);
  expect(await app.call('tags.delete', { tags: ['P1'] })).toMatchObject({ stoppedSensors: ['Top'] });
  expect((await sensor()).problem).toMatch(/running condition names "P1"/);
});

it('says what became of each lab value, notices a stop with no condition, and outlives its lab tag', async () => {
  const { app, id, importText, sensor, events } = await openDeployed();
  const type = (row, value = 999) => app.call('sensors.addLab', { id, time: timeOf(row), value });
  const failing = (row) => (row >= 610 && row < 620 ? 'Bad' : heat(row));
  await importText(
    plantCsv(600, 650, { Flow: flow, Heat: failing, Purity: (row) => (row === 640 ? 'Bad' : '') }),
  );
  expect(await type(615)).toMatchObject({ use: 'bad-input', input: 'Heat' });
  expect(await type(800)).toMatchObject({ use: 'waiting' });
  await app.call('sensors.change', { id, isRunning: false });
  expect(await type(595)).toMatchObject({ use: 'waiting' });
  await app.call('sensors.change', { id, isRunning: true });
  expect(await app.call('sensors.leftOut', { id })).toEqual([
    { time: timeOf(595), value: 999, reason: 'outlier', input: null },
    { time: timeOf(615), value: 999, reason: 'bad-input', input: 'Heat' },
    { time: timeOf(640), value: null, reason: 'not-measured', input: null },
  ]);

  const issued = await valuesOf(app, 'Top.EST');
  expect(await app.call('tags.planDeletion', { tags: ['Purity'] })).toMatchObject({
    uncorrectedSensors: ['Top'],
  });
  await app.call('tags.delete', { tags: ['Purity'] });
  expect(await valuesOf(app, 'Top.EST')).toEqual(issued);

  const known = await events();
  await importText(plantCsv(650, 700, STOPPED));
  expect((await sensor()).latest).toMatchObject({ state: 'idle', input: 'Heat', value: null });
  expect(await events()).toEqual(known);
});
