import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { readMigrations } from '../../../../src-main/historian/migrations.ts';
import { Connection } from '../../../../src-main/historian/connection.ts';
import { installation } from '../../../../src-main/installation.ts';
import { openApp } from '../../../support/app.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';
import { deploy, flow, heat, openDeployed, plantCsv, timeOf } from '../../../support/sensors.ts';
import { valuesOf } from '../../../support/watching.ts';

it('suggests, retrains, compares, rolls back and restores, on a database from before sensors', async () => {
  const database = join(scratchFolder(), 'old.db');
  Historian.openForWriting(database, readMigrations(installation.migrations).slice(0, 6)).close();
  const old = new Connection(database, {});
  old.run("INSERT INTO imports (file, imported_at, from_time, to_time) VALUES ('old.csv', 1, 0, 0)");
  old.sqlite.close();
  const { app, id, sensor, importText } = await openDeployed({}, openApp(database));
  expect((await app.call('imports.list', {})).map(({ file }) => file)).toEqual(['export.csv', 'old.csv']);

  await importText(plantCsv(500, 600, { Brief: flow }));
  const suggested = await app.call('sensors.suggest', { target: 'Purity' });
  expect(suggested.map(({ tag }) => tag).sort()).toEqual(['Brief', 'Flow', 'Heat']);
  expect(suggested[0].tag).toBe('Flow');
  expect(suggested.find(({ tag }) => tag === 'Brief').strength).toBeLessThan(0.2);

  const backup = join(scratchFolder(), 'backup.db');
  await app.call('database.backUp', { fileId: app.files.grant('write', backup).id });
  const first = (await sensor()).latest;
  await deploy(app, { id, recipe: { inputs: ['Flow'], range: { from: timeOf(0), to: timeOf(299) } } });
  expect((await sensor()).latest.value).not.toBe(first.value);
  const [second, original] = (await app.call('sensors.compare', { id })).versions;
  expect(original.r2).toBeGreaterThan(0.99);
  expect(second.r2).toBeLessThan(0.95);
  expect(second.seenShare).toBeCloseTo(0.5, 1);
  await app.call('sensors.useVersion', { id, version: 1 });
  expect((await sensor()).latest.value).toBeCloseTo(first.value, 9);

  await expect(app.call('sensors.useVersion', { id, version: 9 })).rejects.toThrow(/no version 9/);
  await expect(deploy(app)).rejects.toThrow(/already a sensor named "Top"/);
  await expect(deploy(app, { id, recipe: { inputs: ['Top.EST'] } })).rejects.toThrow(/writes Top.EST/);
  await expect(deploy(app, { id, recipe: { target: 'Heat', inputs: ['Purity'] } })).rejects.toThrow(
    /new sensor/,
  );

  await app.call('sensors.remove', { id });
  expect(await valuesOf(app, 'Top.EST')).toHaveLength(600);
  await app.call('database.restore', { fileId: app.files.grant('read', backup).id });
  await importText(plantCsv(600, 610));
  expect(await sensor()).toMatchObject({ versions: [{ version: 1 }], latest: { time: timeOf(609) } });
});

it('carries a sensor to another database, spares its tags, and refuses a damaged file', async () => {
  const specification = { low: 30, high: 60 };
  const source = await openDeployed({ specification });
  const path = join(scratchFolder(), 'top.json');
  await source.app.call('sensors.export', {
    id: source.id,
    fileId: source.app.files.grant('write', path).id,
  });

  const { app, importText } = openApp();
  const importSensor = (file) => app.call('sensors.import', { fileId: app.files.grant('read', file).id });
  const { id } = await importSensor(path);
  expect((await app.call('sensors.get', { id })).problem).toMatch(/"Flow" is not stored/);
  await importText(plantCsv(0, 600, { Flow: flow, Heat: heat, 'Top.EST': () => 7 }));
  const imported = await app.call('sensors.get', { id });
  expect(imported).toMatchObject({ name: 'Top', specification, tags: { value: 'Top.2.EST' }, problem: null });
  expect(imported.versions).toMatchObject([{ report: null, recipe: { method: 'ridge' } }]);
  const { value, bias } = (await source.sensor()).latest;
  expect(imported.latest.value).toBeCloseTo(value - bias, 9);
  expect(new Set(await valuesOf(app, 'Top.EST'))).toEqual(new Set([7]));

  const text = readFileSync(path, 'utf8');
  const edited = (edit) => {
    const file = JSON.parse(text);
    edit(file);
    return JSON.stringify(file);
  };
  for (const [content, message] of [
    ['time,A\n', /not JSON/],
    [text.slice(0, 200), /cut off/],
    ['null', /not a Sightglass sensor/],
    [edited((file) => (file.version = 99)), /Update Sightglass/],
    [edited((file) => (file.stepMs = 0)), /damaged \(stepMs/],
    [edited((file) => file.members[0].regressor.weights.pop()), /weights has/],
    [edited((file) => (file.members[0].terms[0].input = 2)), /input that the sensor does not have/],
  ])
    await expect(importSensor(scratchFile(content, 'bad.json'))).rejects.toThrow(message);
  await importSensor(scratchFile(Buffer.from(`\ufeff${text}`, 'utf16le'), 'notepad.json'));
  expect((await app.call('sensors.list', {})).map(({ name }) => name)).toEqual(['Top', 'Top 2']);
});
