import { expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { clocksOf, lines, readTable } from './tables.ts';

it.each([
  [
    'a counter ahead of the time is no tag',
    lines('Zeile;Zeit;Druck', '7;17.03.2026 08:00;1,5', '8;17.03.2026 08:01;1,6', '9;17.03.2026 08:02;1,7'),
    { Druck: [1.5, 1.6, 1.7] },
  ],
  [
    'a counter is no tag beside pairs of values and times either',
    lines(
      'Record,Flow,Timestamp,Level,Timestamp',
      '1,4.5,2026-03-17 08:00:00,50,2026-03-17 08:00:07',
      '2,4.6,2026-03-17 08:01:00,51,2026-03-17 08:01:07',
    ),
    { Flow: [4.5, 4.6], Level: [50, 51] },
  ],
  [
    'a title as wide as a narrow table is not its header',
    lines('Site,North works', 'Instant,Niveau cuve', '2026-03-17 08:00,7.5', '2026-03-17 08:01,8.5'),
    { 'Niveau cuve': [7.5, 8.5] },
  ],
  [
    'a first row that lacks its first value is data',
    lines('Flow,Timestamp,Level', ',1773734400,50', '4.5,1773734460,51', '4.6,1773734520,52'),
    { Flow: [4.5, 4.6], Level: [50, 51, 52] },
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

it.each([
  [
    'settings that look like data, over elapsed times and an empty column of comments',
    'Prüfstand 4;¶Date;17.03.2026¶Time;08:00:00,5¶Channels;3;;¶Delta_X;0,5;0,5;0,5¶X_Value;Kraft;Weg;Drehzahl;Comment¶0;1,5;7;900¶0,5;1,75;8;905¶1;2,5;9;910',
    { Kraft: [1.5, 1.75, 2.5], Weg: [7, 8, 9], Drehzahl: [900, 905, 910] },
    { Kraft: null },
  ],
  [
    "a logger's line that is wider than its table, and rows of units and methods",
    'TOACI1;Mast;DL6;77;v2.1;mast.prg;9;Hourly;ok¶TIMESTAMP;SeqNo;Wind¶TS;RN;m/s¶;;Max¶@0;7;3,5¶@1;8;NAN¶@2;9;4,25',
    { Wind: [3.5, null, 4.25] },
    { Wind: 'm/s' },
  ],
  [
    'a row of units with a label under the time',
    'Aika\tPaine\tVirtaus¶Date/Time\tkPa\tl/s¶@0\t101.5\t3¶@1\t101.75\t4',
    { Paine: [101.5, 101.75], Virtaus: [3, 4] },
    { Paine: 'kPa', Virtaus: 'l/s' },
  ],
  [
    'numbered columns over their names',
    'Zeit;1;2;3¶;Zulauf;Ablauf;Pegel¶;m3/h;m3/h;cm¶@0;1,5;2;80¶@1;1,25;3;81',
    { Zulauf: [1.5, 1.25], Ablauf: [2, 3], Pegel: [80, 81] },
    { Pegel: 'cm' },
  ],
  [
    'names in the third row, under rows that group them',
    '|Usine|Usine|Usine|Usine¶|Four|Four|Broyeur|Broyeur¶Horodatage|TI10|TI11|JI20|SI21¶@0|900|910|55|14¶@1|901|912|56|15',
    { TI10: [900, 901], TI11: [910, 912], JI20: [55, 56], SI21: [14, 15] },
    {},
  ],
  [
    "a logger's line over a table that ends in the time of a maximum",
    'TOACI1;Mast;DL6;77;v2.1;mast.prg;9;Hourly;ok¶TIMESTAMP;Gust;Gust_TMx¶TS;m/s;¶;Max;TMx¶@2;3,5;@1¶@4;4,25;@3',
    { Gust: [3.5, 4.25] },
    { Gust: 'm/s' },
  ],
  [
    'names under merged cells, of which one could be a unit',
    'Time;Fan;;Mill;¶;Speed;Volts;Load;Volts¶@0;900;400;55;690¶@1;905;401;56;691',
    { 'Fan.Speed': [900, 905], 'Fan.Volts': [400, 401], 'Mill.Load': [55, 56], 'Mill.Volts': [690, 691] },
    {},
  ],
  ['a title with a value, over a narrow table', 'Rows,2¶Blorp,Level¶@0,5¶@1,6', { Level: [5, 6] }, {}],
  ['a row of units with the time last', 'Level,Time¶cm,¶5,@0¶6,@1', { Level: [5, 6] }, { Level: 'cm' }],
  ['a first row of bad values', 'A,B,Time¶NaN,NaN,@0¶1,2,@1', { A: [null, 1], B: [null, 2] }, {}],
  ['a first row that starts with #N/A', 'A,Time,B¶#N/A,@0,3¶1,@1,2', { A: [null, 1], B: [3, 2] }, {}],
  [
    'a column of units ahead of the names',
    'Time,Jednostka,Punkt,Value¶@0,bar,para,1¶@0,kg/h,woda,2¶@1,bar,para,3¶@1,kg/h,woda,4',
    { para: [1, 3], woda: [2, 4] },
    { para: 'bar', woda: 'kg/h' },
  ],
])('reads %s', (_, text, values, units) => {
  const read = readTable(text);
  expect(read.values).toEqual(values);
  expect(read.units).toMatchObject(units);
});

it.each([
  ['Time,Weld,Weld Befund¶@0,1,Good¶@1,2,Bad', /"Weld Befund" was read as a tag. If it is the quality/],
  [
    'Time,FT1,FT1 Quality¶@0,1,Hyvä¶@1,2,Bad¶@2,3,Hyvä',
    /"FT1 Quality" was read as a tag. If it is the quality/,
  ],
  ['Time,Quux,Frob,Snark¶@0,steam,1,bar¶@1,steam,2,bar', /"Snark" was read as a tag. If it holds the unit/],
  ['Tag,Time,Value¶Naphtha,@0,1¶NAPHTHA,@1,2', /"Naphtha" and "NAPHTHA" look alike/],
])('doubts %s', (text, warning) => expect(readTable(text).warnings.join()).toMatch(warning));

const periodRows = (perDay, count) =>
  Array.from(
    { length: count },
    (_, i) => `2026-03-${17 + Math.floor(i / perDay)},${(i % perDay) + 1},${(i * 7) % 11}.5`,
  );

it.each([
  ['Settlement Period', periodRows(48, 100)],
  ['HH', periodRows(48, 48)],
  ['Viertelstunde', periodRows(96, 400).toReversed()],
  ['Blorp', periodRows(96, 5)],
])('refuses periods that are numbered under %s', (header, rows) => {
  expect(() => readText(lines(`Date,${header},A`, ...rows))).toThrow(
    `"${header}" numbers the periods of each day`,
  );
});

it('refuses numbered quarters of an hour, and numbered periods in a long table', () => {
  const quarters = [1, 2, 3, 4].map((k) => `2026-03-17,8,${k},${k % 2}`);
  expect(() => readText(lines('Date,Hour Ending,Interval,A', ...quarters))).toThrow('periods of each hour');
  const long = periodRows(48, 6).flatMap((row) => [`A,${row}`, `B,${row}`]);
  expect(() => readText(lines('Tag,Date,Period,Value', ...long))).toThrow('periods of each day');
});

it('reads numbered periods by the clock beside them', () => {
  const rows = ['2026-03-17,1,00:00,5', '2026-03-17,2,00:30,6', '2026-03-17,3,01:00,5'];
  expect(clocksOf(readText(lines('Date,Period,Time,A', ...rows)))).toEqual(['00:00', '00:30', '01:00']);
});

it.each(
  [
    ['Time,A¶@0,1¶@1,-9999¶@2,-9999', '(first on line 3)'],
    ['Tag,Time,Value¶A,@0,1¶B,@0,2¶A,@1,-9999', '(line 4)'],
    ['Time,A,A Quality¶@0,1,Good¶@1,9.9E+37,Good', '(line 3)'],
    ...[100, 9000].map((row) => [
      ['Time (s),A', ...Array.from({ length: 9100 }, (_, i) => `${i},${i === row ? -9999 : 1}`)].join('¶'),
      `(line ${row + 2})`,
    ]),
  ].map(([text, where]) => ({ text, where })),
)('says where a mark of missing data is: $where', ({ text, where }) => {
  expect(readTable(text).warnings).toEqual([expect.stringContaining(`an overload ${where}.`)]);
});
