import { expect, it, vi } from 'vitest';
import { deploy, flow, heat, lab, openDeployed, plantCsv, timeOf } from '../../../support/sensors.ts';

const HOUR = 3_600_000;
/** From row 600 on, flow counts for more, which no bias can make up for. */
const CHANGED = { Flow: flow, Heat: heat, Purity: (row) => lab(row) && lab(row) + 0.25 * (flow(row) - 10) };

it('retrains on a schedule into candidates that are scored on later lab values, and wait to be promoted', async () => {
  const { app, id, importText, sensor, events } = await openDeployed();
  const candidates = async () =>
    (await sensor()).versions.filter(({ isCandidate }) => isCandidate).map(({ version }) => version);
  const arrive = async (from, to) => {
    await importText(plantCsv(from, to, CHANGED));
    await app.checkFolders();
  };
  await arrive(600, 1500);
  expect(await candidates()).toEqual([]);

  const { latest } = await sensor();
  await app.call('sensors.change', { id, retrainEveryMs: 5 * HOUR });
  await app.checkFolders();
  expect(await sensor()).toMatchObject({ version: 1, latest });
  expect(await app.call('sensors.trials', { id })).toMatchObject([{ version: 2, labValues: 0, rmse: null }]);

  await arrive(1500, 1750);
  const [trial, ...others] = await app.call('sensors.trials', { id });
  expect([trial, others]).toMatchObject([{ version: 2, labValues: 25, latest: { time: timeOf(1749) } }, []]);
  expect(trial.rmse).toBeLessThan(0.8 * trial.rmseInUse);

  await arrive(1750, 1850);
  await app.start();
  await importText(plantCsv(1850, 2200, CHANGED));
  await vi.waitFor(async () => expect(await candidates()).toEqual([4, 3]), 20_000);
  expect((await events()).filter(({ kind }) => kind === 'retraining').map(({ fault }) => fault)).toEqual(
    Array(3).fill('new-candidate'),
  );

  await app.call('sensors.useVersion', { id, version: 3 });
  expect(await candidates()).toEqual([4]);
  expect(await sensor()).toMatchObject({ version: 3, versions: [{}, {}, { version: 1 }] });
});

it('keeps its settings through a retraining, ends a cancelled change whole, and tells once of a failure', async () => {
  const { app, id, importText, sensor, events } = await openDeployed();
  await app.call('sensors.change', { id, isRunning: false, bias: { mode: 'off' } });
  await deploy(app, { id, recipe: { inputs: ['Flow'] } });
  expect(await sensor()).toMatchObject({ version: 2, isRunning: false, bias: { mode: 'off' } });

  await app.call('sensors.change', { id, isRunning: true });
  const rough = (await sensor()).latest.value;
  await app.call('sensors.useVersion', { id, version: 1 }, { signal: AbortSignal.abort() });
  expect(Math.abs((await sensor()).latest.value - rough)).toBeGreaterThan(0.3);

  // The model does without Spare, but its recipe names it.
  await importText(plantCsv(0, 600, { Spare: (row) => heat(2999 - row) }));
  const formula = { text: 'a * Flow + b * Heat' };
  await deploy(app, {
    id,
    method: 'formula',
    recipe: { method: 'formula', formula, inputs: ['Flow', 'Heat', 'Spare'] },
  });
  await app.call('tags.delete', { tags: ['Spare'] });
  await app.call('sensors.change', { id, retrainEveryMs: HOUR });
  for (const from of [600, 700]) {
    await importText(plantCsv(from, from + 100));
    await app.checkFolders();
  }
  expect((await sensor()).retraining).toMatchObject({
    triedAt: timeOf(790),
    failure: expect.stringMatching(/Spare/),
  });
  expect((await events()).filter(({ kind }) => kind === 'retraining')).toMatchObject([
    { fault: 'cannot-retrain' },
  ]);
});
