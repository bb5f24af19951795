import { expect, it } from 'vitest';
import {
  BINDINGS,
  feed,
  level,
  meter,
  METERED_TANK,
  openTank,
  TANK,
  tankByHand,
  tankCsv,
} from '../../../support/estimators.ts';
import { timeOf } from '../../../support/sensors.ts';

const runsWhen = '{Pump} == "On"';
const isStopped = (row) => row >= 200 && row < 400;
const STOPPING = {
  Feed: (row) => (row === 197 ? -1 : feed(row)),
  Meter: (row) => (isStopped(row) ? 0 : meter(row)),
  Pump: (row) => (isStopped(row) ? 'Off' : 'On'),
};

it('writes its predicted outputs, in the unit of their tags', async () => {
  const { app, importText, deploy, get, written } = openTank();
  await importText(tankCsv(0, 100, { Feed: feed, 'Meter [cm]': (row) => 100 * meter(row) }));
  const id = await deploy({
    text: METERED_TANK.replace('value: level', 'value: 100 * level').replace('[0.25]', '[2500]'),
  });
  const byHand = tankByHand(100, (row) => [meter(row)]);
  const values = (await written('Tank.meter.predicted.EST')).map(([, value]) => Number(value));
  expect(values).toEqual(byHand.map(({ predicted }) => expect.closeTo(100 * predicted, 6)));
  const deviation = 100 * Math.sqrt(0.81 * byHand[98].deviation ** 2 + 0.04 + 0.25);
  expect((await get(id)).outputs).toMatchObject([
    { unit: 'cm', value: expect.closeTo(values[99], 6), deviation: expect.closeTo(deviation, 6) },
  ]);
  expect(await app.call('tags.list', {})).toContainEqual(
    expect.objectContaining({ name: 'Tank.meter.predicted.UPPER', unit: 'cm' }),
  );
});

it('gives no number and no alarm while idle, and starts afresh, even after a breakdown', async () => {
  const { app, importText, deploy, get, written, events } = openTank();
  await importText(tankCsv(0, 100, STOPPING));
  const id = await deploy({ text: METERED_TANK.replace('+ feed', '+ sqrt(feed)^2'), runsWhen });
  await importText(tankCsv(100, 300, STOPPING));
  expect(await get(id)).toMatchObject({
    isIdle: true,
    states: [{ value: null }],
    outputs: [{ value: null }],
  });
  await importText(tankCsv(300, 600, STOPPING));
  const values = (await written()).map(([, value]) => Number(value));
  expect(values.slice(198, 400)).toEqual(new Array(202).fill(NaN));
  // The feed repeats every 80 rows.
  expect(values.slice(400)).toEqual(
    tankByHand(200, (row) => [meter(400 + row)]).map(({ mean }) => expect.closeTo(mean, 8)),
  );
  expect(await events()).toEqual([]);

  await importText(tankCsv(590, 600, { Pump: () => 'Off' }));
  await app.call('tags.rename', { tag: 'Pump', name: 'P1', keepOldNames: false });
  expect(await get(id)).toMatchObject({ isIdle: true, problem: null, runsWhen: '{P1} == "On"' });
  await expect(deploy({ id, runsWhen: '{Tank.level.EST} > 0' })).rejects.toThrow('cannot read that tag');
  await expect(deploy({ id, runsWhen: '{P1} > 0' })).rejects.toThrow('holds text');
});

it('runs and tunes on the running rows alone, and without what its gate refuses', async () => {
  const { app, importText } = openTank();
  const spiky = (row) => STOPPING.Meter(row) + (row % 50 === 30 ? 15 : 0);
  await importText(tankCsv(0, 1200, { ...STOPPING, Feed: feed, Meter: spiky }));
  const trial = { text: METERED_TANK, bindings: BINDINGS, runsWhen, data: { from: 'tags' } };
  const [{ diagnostics }] = await app.call('estimators.run', { ...trial, filters: [{ gate: 4 }] });
  expect(diagnostics.outputs).toMatchObject([{ count: 980, gated: 20 }]);
  const { result, judgement } = await app.call('estimators.tune', {
    ...{ ...trial, text: METERED_TANK.replace('[0.25]', '[2.5]') },
    ...{ settings: { gate: 4 }, request: { method: 'em' } },
  });
  expect(result.measurementNoise[0][0]).toBeCloseTo(0.25, 1);
  expect(judgement.outcome).toBe('better');
});

it('names a drifted meter in its verdict and its event, however the data arrive', async () => {
  const { importText, deploy, get, events } = openTank();
  const other = (row, by) => level(row) + meter(row + by) - level(row + by);
  const columns = {
    Feed: feed,
    Meter: meter,
    B: (row) => other(row, 2000) + Math.max(0, row - 200) / 40,
    C: (row) => other(row, 4000),
  };
  const three = {
    text: TANK.replace(/ {2}lab: .*\n/, '  b: { value: level }\n  c: { value: level }\n').replace(
      '0.01]',
      '0.25, 0.25]',
    ),
    bindings: [...BINDINGS, { name: 'b', tag: 'B' }, { name: 'c', tag: 'C' }],
  };
  await importText(tankCsv(0, 200, columns));
  const id = await deploy(three);
  for (const [from, to] of [
    [200, 495],
    [495, 500],
  ])
    await importText(tankCsv(from, to, columns));
  const headline = 'b (B) has drifted: it reads higher than meter (Meter) and c (C) imply.';
  expect((await get(id)).verdict).toMatchObject({ headline, meters: { fault: 'drifted', suspects: ['b'] } });
  const event = (await events()).at(-1);
  expect(event).toMatchObject({
    fault: 'drifted-meter',
    tag: 'B',
    endedAt: null,
    message: expect.stringContaining(headline),
  });
  expect(event.beganAt).toBeGreaterThan(timeOf(200));
});

it('stays paused through a new version, and refuses one that would revert a change', async () => {
  const { app, importText, deploy, get } = openTank();
  await importText(tankCsv(0, 50));
  const id = await deploy();
  await app.call('estimators.change', { id, isRunning: false });
  await deploy({ id, settings: { gate: 4 }, replaces: 1 });
  await expect(deploy({ id, replaces: 1 })).rejects.toThrow('version 2 is in use');
  await expect(app.call('estimators.useVersion', { id, version: 1, replaces: 1 })).rejects.toThrow(
    'meanwhile',
  );
  expect(await get(id)).toMatchObject({ version: 2, isRunning: false });
});
