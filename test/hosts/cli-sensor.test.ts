import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseDuration } from '../../src-shared/series/duration.ts';
import { openApp } from '../support/app.ts';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { hasRealData, realData } from '../support/real-data.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { flow, heat, lab, plantCsv, purity, timeOf } from '../support/sensors.ts';

it('reads durations', () => {
  expect(['90s', '8min', '2.5 h', '1d', '0'].map(parseDuration)).toEqual([9e4, 48e4, 9e6, 864e5, 0]);
  expect(['8', '-1s', '', 'h', '8m', '1constructor'].map(parseDuration).every(Number.isNaN)).toBe(true);
});

it('trains on plant and lab files, and predicts each row of another', () => {
  const [sensor, out] = ['sensor.json', 'out.csv'].map((name) => join(scratchFolder(), name));
  const plant = scratchFile(plantCsv(0, 600, { Flow: flow, 'TI1.PV': heat }));
  const labs = ['--lab', scratchFile(plantCsv(0, 800, { Purity: lab }))];
  const train = ['sensor', 'train', plant, ...labs, '--lab-delay', '30min'];
  const formula = ['--method', 'formula', '--formula', 'a*Flow + b*T', '--let', 'T=TI1.PV', '--guess', 'a=1'];
  const trained = sightglassJson(...train, ...formula, '--target', 'Purity', '--out', sensor);
  expect(trained).toMatchObject({
    method: 'formula',
    candidates: [{ method: 'formula', r2: expect.closeTo(1, 1) }],
  });
  expect(JSON.parse(readFileSync(sensor, 'utf8')).labDelayMs).toBe(1_800_000);

  const blankAt700 = (valueAt) => (row) => (row === 700 ? '' : valueAt(row));
  const later = scratchFile(plantCsv(600, 800, { Flow: blankAt700(flow), 'TI1.PV': blankAt700(heat) }));
  const predict = ['sensor', 'predict', sensor, later];
  expect(sightglassJson(...predict, '--out', out)).toMatchObject({ rows: 200, r2: null, rmse: null });
  const [header, ...rows] = readFileSync(out, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  expect(header.join()).toBe('time,predicted,lower,upper,extrapolating,state');
  expect(rows.map(([time]) => Date.parse(time))).toEqual(rows.map((_, i) => timeOf(600 + i)));
  const [, predicted, lower, upper, extrapolating] = rows[150].map(Number);
  expect(Math.abs(predicted - purity(750))).toBeLessThan(0.2);
  expect([lower < predicted, predicted < upper, extrapolating]).toEqual([true, true, 0]);
  expect(sightglassJson(...predict, ...labs, '--lab-delay', '0', '--out', out).r2).toBeGreaterThan(0.98);

  const gap = (row) => (row >= 700 && row < 710 ? 'Bad' : flow(row));
  const gapped = scratchFile(plantCsv(600, 800, { Flow: gap, 'TI1.PV': heat }));
  expect(sightglassJson('sensor', 'predict', sensor, gapped, '--out', out).warnings).toContain(
    'There is no estimate for 10 rows, where "Flow" is missing or bad.',
  );

  for (const [args, message] of [
    [[...train, '--target', 'Purty', '--out', sensor], /Did you mean "Purity"/],
    [[...predict, '--out', later], /would be lost/],
    [[...predict, '--lab-delay', '8', '--out', out], /such as 90s/],
  ])
    expect(sightglass(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

const fixture = (name) => join(import.meta.dirname, '../fixtures/sensors', name);

it.each([
  ['heater.csv', '--dynamic'],
  ['curved.csv', '--method svr --cost 10'],
])('predicts %s with an SVR that has no linear trend: %s', (name, flags) => {
  const [sensor, out] = ['sensor.json', 'out.csv'].map((file) => join(scratchFolder(), file));
  sightglassJson('sensor', 'train', fixture(name), '--target', 'y', ...flags.split(' '), '--out', sensor);
  expect(readFileSync(sensor, 'utf8')).toContain('"weights":[]');
  expect(sightglassJson('sensor', 'predict', sensor, fixture(name), '--out', out).r2).toBeGreaterThan(0.9);
});

it('opens such a sensor as release 0.1.0 wrote it, to predict and to deploy', async () => {
  const [sensor, data] = ['svr-without-trend-0.1.0.json', 'curved.csv'].map(fixture);
  const out = join(scratchFolder(), 'out.csv');
  expect(sightglassJson('sensor', 'predict', sensor, data, '--out', out).r2).toBeGreaterThan(0.9);

  const { app, importPath } = openApp();
  await importPath(data);
  await app.call('sensors.import', { fileId: app.files.grant('read', sensor).id });
  expect(await app.call('sensors.list', {})).toMatchObject([
    { problem: null, latest: { value: expect.any(Number) } },
  ]);
});

it.skipIf(!hasRealData)(
  'learns a column from its LIMS file and a running condition, and predicts its later weeks',
  () => {
    const [sensor, out] = ['sensor.json', 'out.csv'].map((file) => join(scratchFolder(), file));
    const [header, ...rows] = readFileSync(realData('faults/sensors/column.csv'), 'utf8').trim().split('\n');
    const [early, late] = [rows.slice(0, 8640), rows.slice(8640)].map((part) =>
      scratchFile([header, ...part].join('\n')),
    );
    const labs = ['--lab', realData('faults/sensors/column-lab.csv')];
    const given = [
      '--target',
      'NAPHTHA.T95',
      '--inputs',
      'TI101.PV,PI102.PV,FC103.PV,FC104.PV,CRUDE',
      '--runs-when',
      '{FC103.PV} > 100',
    ];
    const { gains, effects } = sightglassJson(
      'sensor',
      'train',
      early,
      ...labs,
      ...given,
      '--sign',
      'PI102.PV=-',
      '--out',
      sensor,
    );
    expect(Math.abs(gains['PI102.PV'] + 15)).toBeLessThan(2.5);
    expect(Math.max(...effects.map(({ timing }) => timing.reachMs))).toBeLessThanOrEqual(4 * 3_600_000);

    expect(sightglassJson('sensor', 'predict', sensor, late, ...labs, '--out', out).rmse).toBeLessThan(0.8);
    const written = readFileSync(out, 'utf8').trim().split('\n').slice(1);
    const inShutdown = written.filter((_, k) => Number(rows[8640 + k].split(',')[3]) < 100);
    expect(inShutdown).toHaveLength(864);
    expect(inShutdown.filter((line) => !line.endsWith('Z,,,,0,idle'))).toEqual([]);
  },
);

it.each(['{}', '1'])('refuses a sensor with three million members of %s at once', (member) => {
  const text = readFileSync(fixture('svr-without-trend-0.1.0.json'), 'utf8');
  const sensor = scratchFile(text.replace('"members":[', `"members":[${`${member},`.repeat(3_000_000)}`));
  const result = sightglass(
    'sensor',
    'predict',
    sensor,
    fixture('curved.csv'),
    '--out',
    join(scratchFolder(), 'out.csv'),
  );
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/far more parts/) });
});
