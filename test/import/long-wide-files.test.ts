import { expect, it } from 'vitest';
import { readText } from '../support/reading.ts';

/** Two whole batches and part of a third. */
const ROWS = 17_000;
const rows = Array.from({ length: ROWS }, (_, row) => row);

/** Each column's cell in a row. */
const COLUMNS = {
  full: (row) => (row - 9000) / 8,
  rareBlanks: (row) => (row % 5000 === 100 ? '' : row),
  manyBlanks: (row) => (row % 3 === 0 ? '' : row),
  lateBadValue: (row) => (row === 8192 ? 'Bad' : row),
  startsLate: (row) => (row < 8192 ? '' : row),
};

const tableWith = (timeOf) =>
  [
    `Time (s),${Object.keys(COLUMNS)}`,
    ...rows.map((row) => [timeOf(row), ...Object.values(COLUMNS).map((cell) => cell(row))].join()),
  ].join('\n');

it('keeps every value with its time, whichever cells are not plain numbers', () => {
  const { samples } = readText(tableWith((row) => row));
  expect(Object.keys(samples)).toEqual(Object.keys(COLUMNS));
  for (const [name, cell] of Object.entries(COLUMNS)) {
    const expected = rows
      .filter((row) => cell(row) !== '')
      .map((row) => [new Date(1000 * row).toISOString(), cell(row) === 'Bad' ? null : cell(row)]);
    expect(samples[name], name).toEqual(expected);
  }
});

it('lets the later of two rows with one time count, and says so for each tag', () => {
  const { values, warnings } = readText(tableWith((row) => (row === 50 ? 49 : row)));
  expect(values.full.slice(48, 51)).toEqual([48, 50, 51].map(COLUMNS.full));
  expect(values.rareBlanks.slice(48, 51)).toEqual([48, 50, 51]);
  expect(warnings.filter((warning) => warning.includes('1 value gave way'))).toHaveLength(4);
});
