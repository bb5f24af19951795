import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { modelOf, replayData } from '../../../../src-main/app/features/sensors/replay.ts';
import { storeExport } from '../../../../src-main/app/features/sources/store-export.write.ts';
import { findColumn } from '../../../../src-main/app/runtime/files/find-column.ts';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { ImportWriter } from '../../../../src-main/historian/imports/import-writer.ts';
import { writeOwnSamples } from '../../../../src-main/historian/imports/own-samples.ts';
import { undoImport } from '../../../../src-main/historian/imports/undo-import.ts';
import { ALL_TIME } from '../../../../src-shared/series/tags.ts';
import { deleteTags } from '../../../../src-main/historian/tags/delete-tags.ts';
import { renameTag } from '../../../../src-main/historian/tags/rename-tag.ts';
import { PlantExport } from '../../../../src-main/import/plant-export.ts';
import { readSeries } from '../../../../src-main/import/read-series.ts';
import { scratchHistorian, storedSamples } from '../../../support/historian.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';
import { deploy, flow, heat, lab, plantCsv, timeOf } from '../../../support/sensors.ts';
import { openWatching } from '../../../support/watching.ts';

const HEADER = 'Sample Point,Sampled Date,Authorised Date,Analysis,Component,Result,Units,Status\n';
const iso = (minute) => new Date(timeOf(minute)).toISOString();
const row = (
  minute,
  value,
  { point = 'N', method = 'D86', unit = 'degC', status = 'Authorised', delay = 5 } = {},
) => `${point},${iso(minute)},${iso(minute + delay)},${method},T95,${value},${unit},${status}\n`;
const fileOf = (rows) => ({ path: scratchFile(HEADER + rows.join('')), name: 'lab.csv' });
const quietly = () => undefined;

function delaysIn({ tags, samples, reportTimes }, name) {
  const { id } = tags.get(name);
  const { times } = samples.read(id, ALL_TIME);
  return Array.from(reportTimes.read(id, times) ?? [], (time, i) => (time - times[i]) / 60_000);
}

function openLab() {
  const historian = scratchHistorian();
  const add = (...rows) =>
    PlantExport.use(fileOf(rows), {}, (source) =>
      historian.write(() => {
        const id = historian.imports.begin('lab.csv', 0);
        return { id, ...storeExport(historian, source, id, quietly) };
      }),
    );
  /** As version 0.1 stored a lab's file: a plain tag, with a sample every ten hours. */
  const addOld = (name, values, unit = 'degC') =>
    new ImportWriter(historian, historian.imports.begin('old.csv', 0)).write({
      name,
      unit,
      labels: null,
      times: Float64Array.from(values, (_, i) => timeOf(600 * i)),
      values: Float64Array.from(values),
    });
  const values = () =>
    Object.fromEntries(
      historian.tags
        .list()
        .map(({ name }) => [name, storedSamples(historian, name).map(([, value]) => value)]),
    );
  const undo = ({ id }) => undoImport(historian, id, quietly);
  return { historian, add, addOld, values, undo, delays: (name = 'N.T95') => delaysIn(historian, name) };
}

it('keeps each report time with its sample through overwriting, undo, renaming and deletion', () => {
  const { historian, add, undo, delays } = openLab();
  const first = add(row(0, 1), row(10, 2), row(20, 3));
  const second = add(row(10, 4, { delay: 9 }));
  writeOwnSamples(historian, 'typed', historian.tags.get('N.T95'), {
    times: Float64Array.of(timeOf(20)),
    values: Float64Array.of(5),
  });
  expect(delays()).toEqual([5, 9, NaN]);
  undo(second);
  expect(delays()).toEqual([5, 5, NaN]);
  renameTag(historian, { tag: 'N.T95', name: 'End', keepOldNames: true });
  add(row(0, 6, { delay: 7 }));
  undo(first);
  expect(delays('End')).toEqual([7, NaN]);
  const { id } = historian.tags.get('End');
  deleteTags(historian, ['End'], quietly);
  expect(historian.reportTimes.read(id, Float64Array.of(timeOf(0)))).toBeUndefined();
});

it('gives a method or a unit the same tag in every file', () => {
  const { add, values } = openLab();
  add(row(0, 171));
  expect(add(row(10, 180, { method: 'D2887' })).warnings).toEqual([
    expect.stringContaining('"N.T95 (D2887)"'),
  ]);
  add(row(20, 181, { method: 'D2887' }), row(20, 172, { method: 'ASTM D86', unit: '°C' }));
  add(row(30, 340, { unit: 'degF' }));
  expect(values()).toEqual({ 'N.T95': [171, 172], 'N.T95 (D2887)': [180, 181], 'N.T95 (degF)': [340] });
});

it('lets a later file reject a stored result, but not hide a retest', () => {
  const { add, values } = openLab();
  add(row(0, 171), row(10, 172), row(20, 173), row(30, 174, { delay: 9 }));
  const [status, pending] = ['Rejected', { status: 'Pending' }];
  add(row(0, 171, { status }), row(10, 199, { status }), row(20, 173, pending), row(30, 174, { status }));
  expect(values()).toEqual({ 'N.T95': [null, 172, 173, 174] });
});

describe('a tag under an older name', () => {
  const diesel = { point: 'D' };

  it('gets the results of the one series that it shares results with', () => {
    const { add, addOld, values, undo } = openLab();
    addOld('T95', [171, 172]);
    const both = add(row(0, 171), row(600, 172), row(1200, 173), row(1210, 358, diesel));
    const later = add(row(1800, 174), row(1810, 172, diesel));
    expect(values()).toEqual({
      T95: [171, 172, 173, 174],
      'N.T95': [171, 172, 173, 174],
      'D.T95': [358, 172],
    });
    [later, both].forEach(undo);
    expect(values()).toEqual({ T95: [171, 172] });
  });

  it.each([
    ['holds two series', [171, 358, 172, 359], 'degC'],
    ['holds other values', [170, 170, 170, 170], 'degC'],
    ['has another unit', [171, NaN, 172], 'K'],
  ])('is left alone if it %s', (_, old, unit) => {
    const { add, addOld, values } = openLab();
    addOld('T95', old, unit);
    add(row(0, 171), row(600, 358, diesel), row(1200, 172), row(1800, 359, diesel), row(2400, 173));
    expect(values().T95).toHaveLength(old.length);
  });

  it('is found in a file, for a sensor file that names it', () => {
    const file = fileOf([row(0, 171), row(0, 358, { point: 'D', method: 'D2887' })]);
    const { tags } = PlantExport.use(file, {}, (source) => readSeries(source, quietly));
    expect(findColumn(tags, 'D86', file)?.name).toBe('N.T95');
    expect(findColumn(tags, 'T95', file)).toBeUndefined();
  });

  it('goes on feeding its sensor, from files and from a watched folder', async () => {
    const { app, database, importText, write, append, check } = await openWatching();
    await importText(plantCsv(0, 600, { Flow: flow, Heat: heat, 'D86 [degC]': lab }));
    const id = await deploy(app, { recipe: { target: 'D86' } });
    await importText(plantCsv(600, 700, { Flow: flow, Heat: heat }));
    const other = await importText(HEADER + row(600, 358, diesel));
    expect(other.warnings).toEqual([expect.stringContaining('so it got no results')]);
    await importText(HEADER + row(610, lab(610)) + row(610, 359, diesel));
    write('lab.csv', HEADER + row(620, lab(620)));
    await check();
    append('lab.csv', row(630, 360, diesel) + row(630, lab(630)) + row(640, 1, { status: 'Rejected' }));
    await check();
    const labs = await app.call('sensors.labs', { id });
    expect(labs.slice(-4).map(({ value }) => value)).toEqual([590, 610, 620, 630].map(lab));
    const replayed = Historian.readOnce(database, (historian) => {
      const sensor = historian.sensors.get(id);
      return replayData(historian, sensor, modelOf(historian, sensor), {
        from: timeOf(600),
        to: timeOf(699),
      });
    });
    expect([...replayed.labs.reportedAt.slice(-4)]).toEqual([NaN, ...[615, 625, 635].map(timeOf)]);

    const backup = join(scratchFolder(), 'backup.db');
    await app.call('database.backUp', { fileId: app.files.grant('write', backup).id });
    await app.call('tags.delete', { tags: ['N.T95'] });
    await app.call('database.restore', { fileId: app.files.grant('read', backup).id });
    expect(Historian.readOnce(database, (historian) => delaysIn(historian, 'N.T95'))).toEqual([5, 5, 5, 5]);
  });
});
