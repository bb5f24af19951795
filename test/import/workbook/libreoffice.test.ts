import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readLoopList } from '../../../src-main/import/loops/read-loop-list.ts';
import { readPath } from '../../support/reading.ts';

// `write-libreoffice.ts` makes these workbooks.
const pathOf = (name) => join(import.meta.dirname, '../../fixtures/libreoffice', name);

it.each([
  [
    'us-dates',
    { 'FIC101.PV': [1204.5, 0.0015, null, null], Valve: [40, 12.5, 7, 100], Running: [1, 0, 1, 1] },
  ],
  ['decimal-commas', { Dampf: [1204.5, 998.25], Druck: [1.234, 1.25, -0.5], Füllstand: [40.5, 41, 0.125] }],
  ['long', { 'TI-204': [81.5, null], 'PT-330': [2.25, 2.5] }],
  ['elapsed', { Level: [1.5, 1.75, 2, 2.25] }],
  // Formulas and merged headers, behind a sheet of notes.
  ['report', { 'FIC101.OP': [40, 41.5, 43], 'TIC204.PV': [25, null, 26.5] }],
])("reads LibreOffice's workbook of %s as it reads the CSV", (name, values) => {
  const [workbook, csv] = ['xlsx', 'csv'].map((type) =>
    readPath(pathOf(`${name}.${type}`), { timezone: 'Europe/Berlin' }),
  );
  expect(workbook.samples).toEqual(csv.samples);
  expect(workbook.units).toEqual(csv.units);
  expect(workbook.values).toMatchObject(values);
});

it('reads a later sheet, whose formula draws on another', () => {
  expect(readPath(pathOf('report.xlsx'), { sheet: 'Tank' }).samples).toEqual({
    LI300: [['2026-03-17T08:00:00.000Z', 13.5]],
  });
});

it("reads LibreOffice's workbook of a loop list as it reads the CSV", () => {
  const [workbook, csv] = ['loops.xlsx', 'loops.csv'].map((name) =>
    readLoopList({ path: pathOf(name), name }),
  );
  expect(workbook.rows).toHaveLength(2);
  expect(workbook.rows).toEqual(csv.rows);
});
