import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { casePath } from '../../../../bench/cases.ts';
import {
  BINDINGS,
  feed,
  lab,
  level,
  meter,
  METERED_TANK,
  openTank,
  tankByHand,
  tankCsv,
} from '../../../support/estimators.ts';
import { timeOf } from '../../../support/sensors.ts';

const onTags = { text: METERED_TANK, bindings: BINDINGS, data: { from: 'tags' } } as const;

it('judges on the held-out rows alone, and says so when the plant has changed there', async () => {
  const { app, importText } = openTank();
  const calmAtFirst = (row) => (row < 350 ? level(row) + 0.1 * (meter(row) - level(row)) : meter(row));
  await importText(tankCsv(0, 500, { Feed: feed, Meter: calmAtFirst }));
  const report = await app.call('estimators.tune', { ...onTags, request: { method: 'em' } });
  const byHand = tankByHand(500, (row) => [calmAtFirst(row)]);
  expect(report.judgedOn).toEqual({ from: timeOf(350), to: timeOf(499), rows: 150 });
  expect(report.before?.logLikelihood).toBeCloseTo(byHand[499].logLikelihood - byHand[349].logLikelihood, 3);
  expect(report.result.measurementNoise[0][0]).toBeLessThan(0.02);
  expect([report.judgement.outcome, report.after.verdict.consistency]).toEqual(['worse', 'overconfident']);
});

it('calibrates on a simulation, reports its curve, and can be cancelled', async () => {
  const { app } = openTank();
  const asked = {
    text: METERED_TANK,
    bindings: [{ name: 'feed', tag: null, constant: 1 }],
    data: { from: 'simulation' as const, steps: 600 },
    request: { method: 'preferential' as const, prefer: [{ expression: '2 * level' }] },
  };
  const controller = new AbortController();
  const job = {
    signal: controller.signal,
    onProgress: ({ curve }: { curve?: number[] }) => curve?.length && controller.abort(),
  };
  await expect(app.call('estimators.tune', asked, job)).rejects.toThrow(/cancel/i);
  const { errors } = await app.call('estimators.tune', asked);
  // Twice the deviation of the steady filter.
  const expected = expect.closeTo(2 * tankByHand(100, (row) => [meter(row)])[99].deviation, 0.7);
  expect(errors.rows[0]).toEqual(['2 * level, estimate', expected, expected]);
});

it('identifies from tags, and gives a model that can be deployed', async () => {
  const { app, importText, deploy, get } = openTank();
  await importText(tankCsv(0, 500, { 'FI-1.PV': feed, 'LI 2': meter }));
  const request = {
    method: 'identify' as const,
    inputs: ['FI-1.PV'],
    outputs: ['LI 2'],
    states: 1,
    bases: 0,
  };
  const { result, bindings, settings, judgement } = await app.call('estimators.tune', {
    data: { from: 'tags' },
    request,
  });
  expect(judgement.outcome).toBe('better');
  expect((await get(await deploy({ text: result.text, bindings, settings }))).verdict.consistency).toBe(
    'consistent',
  );
});

it('tracks the yields while it tunes the noise of the fermenter', async () => {
  const { app, importText } = openTank();
  const [text, data] = ['yaml', 'csv'].map((end) =>
    readFileSync(casePath(`fermenter-yields.${end}`), 'utf8'),
  );
  await importText(data);
  const { result, after } = await app.call('estimators.tune', {
    text: text.replace('[0.01, 0.1, 0.01]', '[0.1, 3, 0.1]'),
    ...{ data: { from: 'tags' }, settings: { track: ['invYield', 'alpha'] }, request: { method: 'em' } },
    bindings: ['D', 'Sf', 'X_meter', 'P_meter'].map((name) => ({ name, tag: name })),
  });
  // The plant's.
  [0.01, 0.1, 0.01].forEach((plant, i) =>
    expect(Math.abs(Math.log(result.processNoise[i][i] / plant))).toBeLessThan(Math.LN2),
  );
  expect(result.warnings.join()).toContain('Process noise of S cannot be told');
  expect(after.verdict.consistency).toBe('consistent');
});

it('tracks a parameter in a preferential search', async () => {
  const { app, importText } = openTank();
  await importText(tankCsv(0, 200, { Feed: feed, Meter: meter, Known: () => 0.9 }));
  const { errors } = await app.call('estimators.tune', {
    ...{ ...onTags, text: METERED_TANK.replace('value: 0.9', 'value: 0.8'), settings: { track: ['keep'] } },
    request: { method: 'preferential', prefer: [{ expression: 'keep', column: 'Known' }] },
  });
  expect(errors.rows[0][2]).toBeLessThan(0.01);
});

it('sees that a rare lab is biased, until the lab stops for long', async () => {
  const { importText, deploy, get } = openTank();
  const biased = (row) => (row % 100 === 0 ? Number(lab(row)) + 0.6 : '');
  await importText(tankCsv(0, 1500, { Feed: feed, Meter: meter, Lab: biased }));
  const id = await deploy();
  await importText(tankCsv(1500, 2500, { Feed: feed, Meter: meter, Lab: biased }));
  expect((await get(id)).verdict.headline).toContain('meter (Meter) and lab (Lab) disagree');
  await importText(tankCsv(2500, 5500));
  expect((await get(id)).verdict.consistency).toBe('consistent');
});
