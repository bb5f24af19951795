import { expect, it } from 'vitest';
import { summariseAreas } from '../../../../src-shared/display/areas.ts';
import { DEMO_LOOPS } from '../../../../src-main/engines/demo/demo-plant.ts';
import { openApp } from '../../../support/app.ts';

// The engine's own test takes more seeds.
it('names the true fault in every loop of the demo plant', async () => {
  const { app } = openApp();
  expect(await app.call('demo.load', {})).toMatchObject({ warnings: [] });
  const found = (await app.call('loops.verdicts', {})).map(({ loop, verdict }) => [loop, verdict.finding]);
  expect(Object.fromEntries(found)).toEqual(
    Object.fromEntries(DEMO_LOOPS.map(({ name, finding }) => [name, finding])),
  );
  expect([found[0][1], found.at(-1)[1]]).toEqual([expect.stringMatching(/sticky-valve|sensor/), 'healthy']);
});

it("comes with its loop list, and a second load leaves the user's edits", async () => {
  const { app } = openApp();
  await Promise.all([app.call('demo.load', {}), app.call('demo.load', {})]);
  const loops = await app.call('loops.list', {});
  const loop = (wanted) => loops.find(({ name }) => name === wanted);
  expect(summariseAreas(await app.call('loops.list', {}))).toHaveLength(6);
  expect(loop('FIC202')).toMatchObject({
    area: 'Distillation',
    description: 'Reflux',
    master: 'TIC200',
    pvHigh: 200,
  });
  const { stops } = await app.call('conditions.try', { condition: loop('FIC301').areaRunsWhen });
  expect(stops.map(({ from, to }) => (to - from) / 3_600_000)).toEqual([expect.closeTo(1.5, 1)]);

  await app.call('loops.edit', { ids: [loop('FIC101').id], changes: { area: 'Mine' } });
  await app.call('areas.edit', { area: 'Reactor', runsWhen: null, settlingSeconds: null });
  await app.call('tags.rename', { tag: 'TI110.PV', name: 'Ambient' });
  await app.call('tags.delete', { tags: ['PI210.PV'] });
  const state = () =>
    Promise.all(['loopList.list', 'tags.list', 'imports.list'].map((method) => app.call(method, {})));
  const before = await state();
  expect(await app.call('demo.load', { seed: 2 })).toMatchObject({ samples: 0, alreadyImported: true });
  expect(await state()).toEqual(before);

  const [listed, , imports] = before;
  await app.call('imports.undo', { id: imports.at(-1).id });
  await app.call('demo.load', {});
  const settingsOf = (all) => all.map(({ name, area, areaRunsWhen }) => [name, area, areaRunsWhen]);
  expect(settingsOf(await app.call('loopList.list', {}))).toEqual(settingsOf(listed));
});
