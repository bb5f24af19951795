import { expect, it } from 'vitest';
import { openApp } from '../../../support/app.ts';
import { deploy, flow, heat, openDeployed, plantCsv, purity, timeOf } from '../../../support/sensors.ts';
import { openWatching, valuesOf } from '../../../support/watching.ts';

const inputs = { Flow: flow, Heat: heat };

it('backfills, follows a watched folder, takes in typed results, and catches up after a restart', async () => {
  const watching = await openWatching();
  const { app, id, sensor, database, close } = await openDeployed({}, watching);
  const issued = await valuesOf(app, 'Top.EST');
  expect(issued).toHaveLength(600);
  expect(Math.abs(issued[300] - purity(300))).toBeLessThan(0.3);

  watching.write('a.csv', plantCsv(600, 650, inputs));
  await watching.check();
  const { latest } = await sensor();
  expect(latest).toMatchObject({ time: timeOf(649), state: 'good' });
  expect(Math.abs(latest.value - purity(649))).toBeLessThan(0.3);

  const topics = [];
  app.onEvent((event) => topics.push(...(event.topics ?? [])));
  const before = await valuesOf(app, 'Top.EST');
  const typed = { id, time: timeOf(645) };
  expect(await app.call('sensors.addLab', { ...typed, value: purity(645) + 0.25 })).toMatchObject({
    isHeldBack: false,
    use: 'accepted',
  });
  expect((await sensor()).latest.bias).toBeGreaterThan(latest.bias);
  const after = await valuesOf(app, 'Top.EST');
  expect(after.slice(0, -1)).toEqual(before.slice(0, -1));
  expect(after.at(-1)).toBeGreaterThan(before.at(-1));
  expect(topics).not.toContain('loops');
  await app.call('sensors.removeLab', typed);
  expect((await sensor()).latest).toEqual(latest);
  await expect(app.call('sensors.removeLab', { id, time: timeOf(590) })).rejects.toThrow(/was typed/);
  await expect(app.call('sensors.addLab', { id, time: 9e12, value: 1 })).rejects.toThrow(/future/);

  expect(await app.call('sensors.addLab', { id, time: timeOf(650), value: 900 })).toMatchObject({
    isHeldBack: true,
    use: 'outlier',
  });
  expect((await app.call('sensors.labs', { id })).slice(-2)).toMatchObject([
    { time: timeOf(590), isTyped: false, isHeldBack: false },
    { value: 900, isTyped: true, isHeldBack: true },
  ]);
  expect((await sensor()).lastLab.time).toBe(timeOf(590));
  expect(await app.call('imports.list', {})).toHaveLength(2);
  expect(await app.call('database.contents', {})).toMatchObject({ imports: 2, sensors: 1, estimators: 0 });
  expect(await app.call('data.age', {})).toMatchObject({ latest: timeOf(649) });

  await close();
  watching.write('b.csv', plantCsv(650, 700, inputs));
  const restarted = openApp(database).app;
  await restarted.checkFolders();
  const all = await valuesOf(restarted, 'Top.EST');
  expect([all.length, all.slice(0, 600)]).toEqual([700, issued]);
});

it('backfills where all inputs have data, although one runs far longer', async () => {
  const opened = openApp();
  await opened.importText(plantCsv(600, 7000, { Flow: (row) => flow(row % 600) }));
  const { app, sensor } = await openDeployed({}, opened);
  expect((await sensor()).latest).toMatchObject({ state: 'stale', input: 'Heat' });
  expect(Math.abs((await valuesOf(app, 'Top.EST'))[300] - purity(300))).toBeLessThan(0.3);
});

it('gives no number while an input lags, fills the gap when it arrives, and notices silence', async () => {
  const { app, importText, sensor, events } = await openDeployed();
  await importText(plantCsv(600, 640, { Flow: flow }));
  expect((await sensor()).latest).toMatchObject({ state: 'stale', input: 'Heat', value: null });
  expect((await valuesOf(app, 'Top.EST')).at(-1)).toBeNull();
  expect(await events()).toMatchObject([
    { kind: 'stale', endedAt: null, message: expect.stringMatching(/Heat/) },
  ]);

  await importText(plantCsv(600, 640, { Heat: heat }));
  expect(Math.abs((await valuesOf(app, 'Top.EST'))[630] - purity(630))).toBeLessThan(0.3);
  await importText(plantCsv(640, 660, inputs));
  expect(await events()).toMatchObject([{ endedAt: timeOf(639) }]);

  await importText(plantCsv(660, 760, { Other: flow }));
  expect((await sensor()).latest).toMatchObject({ state: 'stale', value: null });
  expect(await events()).toMatchObject([{}, { kind: 'stale', endedAt: null }]);
});

it('raises one event for a value that hovers at a limit, and none for the backfill', async () => {
  const { app, id, importText, events, sensor } = await openDeployed({
    specification: { low: 41, high: null },
  });
  expect(
    (await valuesOf(app, 'Top.EST')).filter((value) => value !== null && value < 41).length,
  ).toBeGreaterThan(9);
  expect(await events()).toEqual([]);

  // Purity crosses 41 in every row from 610 to 639.
  const hovering = (row) => (row >= 610 && row < 640 ? 8.5 + (row % 2 ? 0.3 : -0.3) : 10 + 0.01 * (row % 2));
  const columns = { Flow: hovering, Heat: (row) => 48 + 0.01 * (row % 2) };
  await importText(plantCsv(600, 625, columns));
  expect(await events()).toMatchObject([{ kind: 'off-specification', beganAt: timeOf(610), endedAt: null }]);
  await importText(plantCsv(625, 660, columns));
  const [event, ...others] = await events();
  expect([event.endedAt, others]).toEqual([timeOf(639), []]);
  expect(event.message).toMatch(/below the lower limit of 41 %/);
  expect((await sensor()).unacknowledged).toBe(1);
  await app.call('events.acknowledge', { ids: [event.id] });
  expect((await sensor()).unacknowledged).toBe(0);

  const lasting = async () =>
    (await events()).filter(({ endedAt }) => endedAt === null).map(({ kind }) => kind);
  await app.call('sensors.change', { id, specification: { low: null, high: 43 } });
  expect(await lasting()).toEqual(['off-specification']);
  await app.call('sensors.change', { id, specification: { low: null, high: null } });
  expect(await lasting()).toEqual([]);

  const fouled = (row) => (row % 10 === 0 ? purity(row) + (row - 660) / 100 : '');
  await importText(plantCsv(660, 1000, { ...inputs, Purity: fouled }));
  await importText(plantCsv(1000, 1010, { ...inputs, Flow: (row) => flow(row) + 10 }));
  expect(await lasting()).toEqual(expect.arrayContaining(['drift', 'extrapolation']));
  await app.call('sensors.change', { id, isRunning: false });
  await importText(plantCsv(1010, 1020, inputs));
  expect([await lasting(), (await sensor()).latest.time]).toEqual([[], timeOf(1009)]);
  await app.call('sensors.change', { id, isRunning: true });
  expect((await sensor()).latest.time).toBe(timeOf(1019));
});

it('follows an undo, a rename and a deletion, and one sensor stops no other', async () => {
  const { app, id, importText, sensor } = await openDeployed();
  await deploy(app, { name: 'Rough', recipe: { inputs: ['Flow'] } });
  await importText(plantCsv(600, 700));
  await app.call('sensors.addLab', { id, time: timeOf(595), value: purity(595) });
  await app.call('imports.undo', { id: (await app.call('imports.list', {}))[0].id });
  expect(await valuesOf(app, 'Top.EST')).toHaveLength(600);
  expect(await sensor()).toMatchObject({ latest: { time: timeOf(599) }, lastLab: { time: timeOf(595) } });

  for (const [tag, name] of [
    ['Heat', 'Steam'],
    ['Purity', 'Assay'],
    ['Top.EST', 'Best guess'],
  ])
    await app.call('tags.rename', { tag, name, keepOldNames: false });
  expect(await sensor()).toMatchObject({
    ...{ problem: null, target: 'Assay', inputs: ['Flow', 'Steam'], tags: { value: 'Best guess' } },
    versions: [{ recipe: { target: 'Assay', inputs: ['Flow', 'Steam'] } }],
  });

  expect(await app.call('tags.delete', { tags: ['Steam'] })).toMatchObject({ stoppedSensors: ['Top'] });
  await importText(plantCsv(600, 620, { Flow: flow }));
  const [top, rough] = await app.call('sensors.list', {});
  expect(top).toMatchObject({ problem: expect.stringMatching(/"Steam" is not stored/), latest: null });
  expect(rough.latest.time).toBe(timeOf(619));
  await importText(plantCsv(0, 620, { Steam: heat }));
  for (const method of ['tags.planDeletion', 'tags.delete'])
    await expect(app.call(method, { tags: ['Assay', 'Top.LOWER'] })).rejects.toThrow('soft sensor "Top"');
  await app.call('tags.delete', { tags: ['Assay'] });
  expect(await sensor()).toMatchObject({
    problem: null,
    lastLab: null,
    latest: { time: timeOf(619), state: 'good' },
  });
  expect(await valuesOf(app, 'Best guess')).toHaveLength(620);
});
