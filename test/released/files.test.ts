import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openApp } from '../support/app.ts';
import { readTable } from '../support/estimators.ts';
import { storedTags } from '../support/historian.ts';
import { statesOf } from '../support/sensors.ts';
import { openStudy } from '../support/studies.ts';
import { valuesOf } from '../support/watching.ts';
import { configuredAnswers } from './configured-plant.ts';
import { copyOf, RELEASES } from './releases.ts';
import { storedAnswers } from './stored-answers.ts';

function openDatabase(folder, name) {
  const database = join(folder, `${name}.db`);
  writeFileSync(database, gunzipSync(readFileSync(`${database}.gz`)));
  return { ...openApp(database), recorded: JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')) };
}

/** The tags of a new database that imports these files. */
async function importedAnew(folder, ...names) {
  const { database, close, importPath } = openApp();
  for (const name of names) await importPath(join(folder, name));
  await close();
  return storedTags(database);
}

/** A table whose numbers may differ by rounding. */
const roughly = (path) =>
  numbers(path).map((row) =>
    mapValues(row, (cell) => (typeof cell === 'number' ? expect.closeTo(cell, 6) : cell)),
  );
const numbers = (path) =>
  readTable(path).map((row) => mapValues(row, (cell) => (/^-?[\d.e-]+$/.test(cell) ? +cell : cell)));
const mapValues = (row, change) =>
  Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, change(cell)]));

describe.each(RELEASES)('the files of %s', (release) => {
  it('opens its database whole, and carries on estimating', async () => {
    const folder = copyOf(release);
    const { app, database, recorded, importPath } = openDatabase(folder, 'plant');
    expect(await storedAnswers(app)).toMatchObject(recorded);
    expect(storedTags(database)).toMatchObject(await importedAnew(folder, 'loops.csv', 'history.csv'));

    const issued = await valuesOf(app, recorded.sensors[0].tags.value);
    await importPath(join(folder, 'later.csv'));
    const later = numbers(join(folder, 'later.csv')).at(-1);
    const [[sensor], [estimator]] = [
      await app.call('sensors.list', {}),
      await app.call('estimators.list', {}),
    ];
    const time = Date.parse(later.time);
    // The plant's own equation.
    const purity = 2 * later.Flow + 0.5 * later.Heat;
    expect(sensor).toMatchObject({ problem: null, latest: { time, value: expect.closeTo(purity, 0.5) } });
    expect((await statesOf(app, sensor.tags.state)).at(-1)).toBe('good');
    // The latest estimate may yet take in a lab value.
    expect((await valuesOf(app, sensor.tags.value)).slice(0, issued.length - 1)).toEqual(issued.slice(0, -1));
    // By then, a filter that began on these rows has forgotten its start.
    const { level } = numbers(join(folder, 'estimated.csv')).at(-1);
    expect(estimator).toMatchObject({ problem: null, time, states: [{ value: expect.closeTo(level, 6) }] });
  });

  it('carries on its lasting events, and raises none of them anew', async () => {
    const folder = copyOf(release);
    const { app, recorded, importPath } = openDatabase(folder, 'plant');
    await importPath(join(folder, 'later.csv'));
    await app.call('loops.review', {});
    const events = await app.call('events.list', {});
    for (const { id, source, sourceId, kind, beganAt, endedAt, acknowledgedAt } of recorded.events)
      expect(
        events.filter(
          (event) => event.source === source && event.sourceId === sourceId && event.kind === kind,
        ),
      ).toMatchObject([{ id, beganAt, endedAt, acknowledgedAt }]);
  });

  it('predicts with its sensor file and estimates with its model file as it did', async () => {
    const folder = copyOf(release);
    const { app } = openApp();
    const grant = (name, access = 'read') => app.files.grant(access, join(folder, name)).id;
    const files = { fileId: grant('later.csv'), outId: grant('out.csv', 'write') };
    await app.call('files.predict', { ...files, sensorId: grant('sensor.json') });
    expect(numbers(join(folder, 'out.csv'))).toMatchObject(roughly(join(folder, 'predicted.csv')));
    await app.call('files.estimate', { ...files, modelId: grant('model.yaml'), settings: {} });
    expect(numbers(join(folder, 'out.csv'))).toMatchObject(roughly(join(folder, 'estimated.csv')));
  });

  it('matches its study to the same history', async () => {
    const folder = copyOf(release);
    const { run, table } = await openStudy(folder);
    const { r2 } = await run();
    expect(r2.after).toBeGreaterThan(r2.before);
    writeFileSync(join(folder, 'out.csv'), await table('observations'));
    expect(numbers(join(folder, 'out.csv'))).toMatchObject(roughly(join(folder, 'observations.csv')));
  });
});

it.each(RELEASES.filter((release) => release !== '0.1.0'))(
  'opens a plant as it was set up in %s, and carries on calculating',
  async (release) => {
    const { app, recorded, importText } = openDatabase(copyOf(release), 'configured');
    expect(await configuredAnswers(app)).toMatchObject(recorded);
    await importText('time,FIC101.PV,FIC102.PV\n2024-03-05T04:00:00Z,81.5,70.25\n');
    expect((await valuesOf(app, 'Total')).at(-1)).toBe(151.75);
  },
);

it('brings a database from before sensors and estimators up to date, whole', async () => {
  const folder = copyOf('0.1.0');
  const { app, database, recorded, importPath } = openDatabase(folder, 'loops-only');
  expect(await storedAnswers(app)).toMatchObject({ ...recorded, sensors: [], estimators: [] });
  expect(storedTags(database)).toEqual(await importedAnew(folder, 'loops.csv'));

  await app.call('loops.review', {});
  expect(await app.call('events.list', {})).toMatchObject([{ sourceName: 'FIC1', kind: 'loop-fault' }]);
  await importPath(join(folder, 'history.csv'));
  await app.call('sensors.import', { fileId: app.files.grant('read', join(folder, 'sensor.json')).id });
  expect(await app.call('sensors.list', {})).toMatchObject([{ problem: null, latest: { state: 'good' } }]);
});
