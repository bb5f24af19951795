import { expect, it } from 'vitest';
import { isCheckpointKept } from '../../../../src-main/app/features/estimators/live/checkpoint-spacing.ts';
import { openApp } from '../../../support/app.ts';
import { feed, lab, labCsv, meter, openTank, tankByHand, tankCsv } from '../../../support/estimators.ts';
import { timeOf } from '../../../support/sensors.ts';

const FILTERS = {
  Tank: {},
  Cloud: { filter: 'pf', members: 100 },
  Swarm: { filter: 'enkf', members: 20, track: ['keep'], gate: 3 },
};

it('gives late, corrected and undone lab values, a restart and a restore exactly the result of data that came on time', async () => {
  const first = openTank();
  await first.importText(tankCsv(0, 300));
  for (const [name, settings] of Object.entries(FILTERS)) await first.deploy({ name, settings });
  await first.importText(tankCsv(300, 470));
  await first.importText(labCsv([450, lab(450)], [200, 99]));
  await first.importText(labCsv([333.5, 14], [425, 3]));
  const [wrong] = await first.app.call('imports.list', {});
  await first.close();

  const live = openTank(openApp(first.database));
  const backup = live.app.files.scratchPath();
  await live.app.call('database.backUp', { fileId: live.app.files.grant('write', backup).id });
  await live.importText(labCsv([100, 0], [700, 0]));
  await live.app.call('database.restore', { fileId: live.app.files.grant('read', backup).id });
  await live.importText(tankCsv(440, 600));
  await live.importText(labCsv([25, lab(25)], [200, lab(200)]));
  await live.app.call('imports.undo', { id: wrong.id });
  await live.importText(labCsv([575, lab(575)]));

  const onTime = openTank();
  const known = (row) => ([25, 200, 450, 575].includes(row) ? lab(row) : '');
  await onTime.importText(tankCsv(0, 600, { Feed: feed, Meter: meter, Lab: known }));
  for (const [name, settings] of Object.entries(FILTERS)) {
    const id = await onTime.deploy({ name, settings });
    for (const tag of [`${name}.level.EST`, `${name}.level.UPPER`])
      expect(await live.written(tag)).toEqual(await onTime.written(tag));
    expect((await live.get(id)).states).toEqual((await onTime.get(id)).states);
    expect(await live.app.call('estimators.diagnostics', { id })).toEqual(
      await onTime.app.call('estimators.diagnostics', { id }),
    );
  }
  const byHand = tankByHand(600, (row) => [meter(row), known(row)]);
  const [means, uppers] = [await live.written(), await live.written('Tank.level.UPPER')];
  byHand.forEach(({ mean, deviation }, row) => {
    expect(Number(means[row][1])).toBeCloseTo(mean, 9);
    expect(Number(uppers[row][1])).toBeCloseTo(mean + 1.96 * deviation, 4);
  });
});

it('backfills a bounded stretch, and follows renames, undos, deletions, stops and versions', async () => {
  const { app, importText, deploy, get, written, events } = openTank();
  await importText(tankCsv(0, 5100));
  const id = await deploy();
  const backfilled = await written();
  expect([backfilled.length, Date.parse(backfilled[0][0])]).toEqual([5000, timeOf(100)]);
  expect((await get(id)).warnings).toEqual([expect.stringContaining('"Lab" is not stored')]);
  await expect(deploy()).rejects.toThrow('already an estimator');
  await expect(
    deploy({
      id,
      bindings: [
        { name: 'feed', tag: 'Tank.level.EST' },
        { name: 'meter', tag: 'Meter' },
      ],
    }),
  ).rejects.toThrow('cannot read that tag');

  await importText(tankCsv(5100, 5200));
  await app.call('imports.undo', { id: (await app.call('imports.list', {}))[0].id });
  expect(await written()).toEqual(backfilled);
  await expect(app.call('tags.delete', { tags: ['Tank.level.EST'] })).rejects.toThrow('estimator "Tank"');
  expect(await written()).toEqual(backfilled);

  await app.call('tags.rename', { tag: 'Feed', name: 'Inflow', keepOldNames: false });
  await app.call('tags.rename', { tag: 'Tank.level.EST', name: 'Level', keepOldNames: false });
  const other = await deploy({
    name: 'Other',
    bindings: [
      { name: 'feed', tag: null, constant: 1 },
      { name: 'meter', tag: 'Meter' },
    ],
  });
  expect(await app.call('tags.delete', { tags: ['Inflow'] })).toMatchObject({ affectedEstimators: ['Tank'] });
  await importText(tankCsv(5100, 5110, { Meter: meter }));
  expect(await get(id)).toMatchObject({ problem: expect.stringContaining('"Inflow"'), time: null });
  expect(await get(other)).toMatchObject({ problem: null, time: timeOf(5109) });
  await importText(tankCsv(0, 5110, { Inflow: feed }));
  expect((await written('Level')).slice(0, 5000)).toEqual(backfilled);
  expect((await events()).filter(({ sourceId }) => sourceId === id)).toMatchObject([
    { kind: 'stale', endedAt: expect.any(Number) },
  ]);

  await app.call('estimators.change', { id, isRunning: false });
  await importText(tankCsv(5110, 5120, { Inflow: feed, Meter: meter }));
  expect((await get(id)).time).toBe(timeOf(5109));
  await app.call('estimators.change', { id, isRunning: true });
  expect((await get(id)).states[0].value).toBeCloseTo(tankByHand(5120, (row) => [meter(row)]).at(-1).mean, 9);

  await deploy({ id, bindings: (await get(id)).versions[0].bindings, settings: { filter: 'ukf' } });
  expect(await get(id)).toMatchObject({
    version: 2,
    filter: 'ukf',
    versions: [{ note: 'Edited' }, { note: 'Deployed' }],
  });
  await app.call('estimators.useVersion', { id, version: 1 });
  expect(await get(id)).toMatchObject({
    filter: 'kf',
    time: timeOf(5119),
    states: [{ measuredBy: 'Meter' }],
  });
  await app.call('estimators.remove', { id });
  expect(await written('Level')).toHaveLength(5020);
});

it('keeps few checkpoints, with one close behind any change within reach', () => {
  for (const latest of [1, 1000, 393_216, 1_000_003]) {
    const kept = Array.from({ length: latest + 1 }, (_, row) => row).filter((row) =>
      isCheckpointKept(row, latest),
    );
    expect(kept.length).toBeLessThan(40);
    expect(latest - kept[0]).toBeGreaterThanOrEqual(Math.min(latest, 262_144));
    kept.slice(1).forEach((row, i) => expect(latest - kept[i]).toBeLessThanOrEqual(2 * (latest - row) + 16));
  }
});
