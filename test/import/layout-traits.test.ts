import { expect, it } from 'vitest';
import { readText } from '../support/reading.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;

it.each([
  [
    'a counter ahead of the time is no tag',
    lines('Zeile;Zeit;Druck', '7;17.03.2026 08:00;1,5', '8;17.03.2026 08:01;1,6', '9;17.03.2026 08:02;1,7'),
    { Druck: [1.5, 1.6, 1.7] },
  ],
  [
    'a count after the time is a tag',
    lines('Time,Batches', '2026-03-17 08:00,7', '2026-03-17 08:01,8', '2026-03-17 08:02,9'),
    { Batches: [7, 8, 9] },
  ],
  [
    'rows of statistics under the data are no data',
    lines(
      'Date;Débit;Niveau',
      '17/03/2026 08:00;4;50',
      '17/03/2026 09:00;6;52',
      'Moyenne;5;51',
      'Somme;10;102',
    ),
    { Débit: [4, 6], Niveau: [50, 52] },
  ],
  [
    'a column whose values recur at each time names the tags',
    lines(
      'Czas,Punkt,Odczyt',
      ...[0, 1].flatMap((k) => [`2026-03-17 08:0${k},kocioł,8${k}`, `2026-03-17 08:0${k},pompa,${k}`]),
    ),
    { kocioł: [80, 81], pompa: [0, 1] },
  ],
  [
    'a row of data types is no header',
    lines(
      'DATETIME\tREAL\tDINT',
      'Timestamp\tTorque\tCycles',
      '2026-03-17 08:00\t1.5\t40',
      '2026-03-17 08:01\t1.25\t44',
    ),
    { Torque: [1.5, 1.25], Cycles: [40, 44] },
  ],
  [
    'a title names the one tag',
    lines('Tag: LT-204', 'Time,Value', '2026-03-17 08:00,61', '2026-03-17 08:01,62'),
    { 'LT-204': [61, 62] },
  ],
  [
    "a recorder's row of tags names its channels",
    lines('Kanal,CH01,CH02', 'Tag,FT-301,PT-302', '2026-03-17 08:00:00,3,4', '2026-03-17 08:00:10,5,6'),
    { 'FT-301': [3, 5], 'PT-302': [4, 6] },
  ],
])('%s', (_, text, values) => expect(readText(text).values).toEqual(values));

it('names the column of a file with no header after the file, and says so', () => {
  const { values, warnings } = readText(
    lines('2026-03-17T08:00Z\t1', '2026-03-17T09:00Z\t2'),
    {},
    'Boiler.txt',
  );
  expect(values).toEqual({ Boiler: [1, 2] });
  expect(warnings.join()).toMatch(/no header/);
});

it('doubts a tag called Value', () => {
  expect(readText(lines('Time,Value', '2026-03-17 08:00,1')).warnings.join()).toMatch(/unlikely name/);
});
