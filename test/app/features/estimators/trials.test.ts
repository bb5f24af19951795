import { expect, it } from 'vitest';
import {
  BINDINGS,
  feed,
  lab,
  meter,
  openTank,
  TANK,
  tankByHand,
  tankCsv,
} from '../../../support/estimators.ts';
import { scratchFile } from '../../../support/scratch.ts';

it('compares filters on stored tags, thinned for drawing, and can be cancelled', async () => {
  const { app, importText } = openTank();
  await importText(tankCsv(0, 5000, { Feed: (row) => (row % 40 ? '' : feed(row)), Meter: meter, Lab: lab }));
  const trial = { text: TANK, bindings: BINDINGS, data: { from: 'tags' } };
  const reports = await app.call('estimators.run', { ...trial, filters: [{}, { filter: 'ukf' }] });
  const last = tankByHand(5000).at(-1);
  expect(JSON.parse(JSON.stringify(reports))).toEqual(reports);
  expect(reports.map(({ filter }) => filter)).toEqual(['kf', 'ukf']);
  for (const { rows, times, states, outputs, diagnostics } of reports) {
    expect([rows, times.length, outputs[1].measured.values.length]).toEqual([5000, 2000, 200]);
    expect(states[0].values.at(-1)).toBeCloseTo(last.mean, 7);
    expect(diagnostics.logLikelihood).toBeCloseTo(last.logLikelihood, 4);
  }
  await expect(app.call('estimators.run', { ...trial, bindings: [], filters: [{}] })).rejects.toThrow(
    '"feed" needs a tag',
  );

  const controller = new AbortController();
  const job = { signal: controller.signal, onProgress: ({ fraction }) => fraction > 0 && controller.abort() };
  await expect(
    app.call('estimators.run', { ...trial, filters: [{ filter: 'pf', members: 3000 }] }, job),
  ).rejects.toThrow('Cancelled');

  const preview = await app.call('models.simulate', { text: TANK, bindings: BINDINGS, steps: 100 });
  expect(preview.inputs[0].values).toEqual(Array.from({ length: 101 }, (_, i) => feed(4860 + i)));
});

it('checks, simulates and filters every template, and saves and opens a model', async () => {
  const { app } = openTank();
  for (const { text, inputs, steps } of await app.call('models.templates', {})) {
    const bindings = inputs.map(({ name, value }) => ({ name, tag: null, constant: value }));
    expect((await app.call('models.check', { text })).problems).toEqual([]);
    const [report] = await app.call('estimators.run', {
      text,
      bindings,
      data: { from: 'simulation', steps },
      filters: [{}],
      smooth: true,
    });
    expect(report).toMatchObject({ rows: steps + 1, divergence: null, warnings: [] });
    expect(report.states[0].rmse).toBeGreaterThan(0);
  }
  const broken = await app.call('models.check', { text: TANK.replace('* level', '* levle') });
  expect(broken).toMatchObject({ model: null, problems: [{ line: 7 }] });
  const path = scratchFile('', 'tank.yaml');
  await app.call('models.save', { fileId: app.files.grant('write', path).id, text: TANK });
  expect(await app.call('models.open', { fileId: app.files.grant('read', path).id })).toEqual({ text: TANK });
});

it('does not trust the bands of an ensemble that has no more members than states', async () => {
  const { app } = openTank();
  const names = Array.from({ length: 30 }, (_, i) => `x${i}`);
  const states = names.map((name, i) => [name, { next: i ? name : '0.5 * x0', initial: 0, variance: 1 }]);
  const text = JSON.stringify({
    ...{ timeUnit: 's', step: 1, states: Object.fromEntries(states), outputs: { meter: 'x0' } },
    ...{ processNoise: names.map((_, i) => (i ? 0 : 1)), measurementNoise: [1] },
  });
  const [exact, few, many] = await app.call('estimators.run', {
    ...{ text, bindings: [], data: { from: 'simulation', steps: 500 } },
    filters: [{}, { filter: 'ensrf', members: 30 }, { filter: 'ensrf', members: 100 }],
  });
  const unmeasuredBand = ({ states }) => states[1].deviations.at(-1);
  expect(unmeasuredBand(few)).toBeLessThan(unmeasuredBand(exact) / 4);
  expect(few.diagnostics.verdict.advice).toMatch(/^Do not trust its bands: with no more members than states/);
  expect(many.diagnostics.verdict.advice).not.toContain('Do not trust');
});
