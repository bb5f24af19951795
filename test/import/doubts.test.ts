import { expect, it } from 'vitest';
import { clocksOf, readTable } from './tables.ts';

const count = (length, cell) => Array.from({ length }, (_, i) => cell(i));
const warningsOf = (text, options = {}) => readTable(text, options).warnings.join('\n');
const table = (header, length, row) => [header, ...count(length, row)].join('¶');

const days = (names, clock = '') =>
  table(
    `Datum;${names.join(';')}`,
    3,
    (day) => `${17 + day}.03.2026${clock};${names.map((_, i) => i + day).join(';')}`,
  );

it.each([
  [['06:00', '14:00', '22:00']],
  [['00:00-12:00', '12:00-24:00']],
  [count(24, (i) => `HE${i + 1}`)],
  [count(48, (i) => `${i + 1}`)],
])('doubts a column for each time of day (%#)', (names) => {
  expect(warningsOf(days(names))).toMatch(/look like times/);
});

it("takes a recorder's 24 channels for tags", () => {
  expect(
    warningsOf(
      days(
        count(24, (i) => `TC${i + 1}`),
        ' 08:15',
      ),
    ),
  ).toBe('');
});

it('says that it made up the name of a column', () => {
  expect(warningsOf('Time,Fan,,Mill¶,rpm,kW,rpm¶@0,900,4,15¶@1,905,5,16')).toMatch(/Column 3 has no name/);
});

it.each([[['east', 'west']], [[7, 12]]])('doubts rows that come from %j in turn', (labels) => {
  const text = table(
    'Time,Blorp,Level,Volts',
    10,
    (i) => `@${i},${labels[i % 2]},${20 + 60 * (i % 2) + i / 4},3`,
  );
  expect(warningsOf(text)).toMatch(/"Blorp" was read as a tag. If it names the tag of each row/);
});

it('does not doubt a mode that moves a signal', () => {
  expect(
    warningsOf(
      table('Time,Pump,Flow', 10, (i) => `@${i},${i < 5 ? 'idle' : 'duty'},${i < 5 ? i / 8 : 80 + i}`),
    ),
  ).toBe('');
});

it.each([
  ['Time;A¶@0;985¶@1;1,020', 'point'],
  ['Time,A¶@0,985¶@1,1.020', 'comma'],
])('doubts a decimal mark that may group thousands in %s', (text, decimal) => {
  expect(warningsOf(text)).toMatch(/line 3.*groups the thousands/);
  expect(readTable(text, { decimal })).toMatchObject({ values: { A: [985, 1020] }, warnings: [] });
});

it('trusts a decimal mark that another column shows', () => {
  expect(warningsOf('Time;A;B¶@0;985;0,5¶@1;1,020;0,75')).toBe('');
});

it.each(['Date,A¶202601,4¶202602,5', 'Datum,A¶260317,4¶260318,5'])(
  'doubts seconds that may spell dates in %s',
  (text) => {
    expect(warningsOf(text)).toMatch(/If they spell dates/);
  },
);

it('reads a column of clocks written as 8h05', () => {
  expect(clocksOf(readTable('Jour;Heure;A¶17/03/2026;8h05;1¶17/03/2026;14 h 30;2'))).toEqual([
    '08:05',
    '14:30',
  ]);
});

it("makes a logger's -7999 bad, unless the signal goes there", () => {
  const { values } = readTable('Time,A,B¶@0,4.5,-7900¶@1,-7999,-7999¶@2,5,-8100');
  expect(values).toEqual({ A: [4.5, null, 5], B: [-7900, -7999, -8100] });
});
