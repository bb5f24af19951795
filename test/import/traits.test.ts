import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { wideCsv } from '../support/app.ts';
import { readText } from '../support/reading.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;
const timesOf = ({ samples }, tag = 'A') => samples[tag].map(([time]) => time);

describe('dates', () => {
  it.each([
    '2026/3/17 8:05:00',
    '2026.03.17 08:05',
    '17.03.2026 08.05.00',
    '17-03-2026 08:05',
    '3/17/26 8:05 am',
    '17MAR2026:08:05:00',
    '17. März 2026 08:05',
    '17 mars 2026 08h05',
    '17 de marzo de 2026 8:05',
    'March 17th, 2026 8:05:00 a.m.',
    'Tue Mar 17 08:05:00 2026',
    'Tue, 17 Mar 2026 09:05:00 +0100',
    'Tuesday, March 17, 2026 3:05 AM EST',
    '20260317T080500Z',
    '20260317080500',
    '2026-03-17_08:05:00,000',
    '08:05:00 17/03/2026',
    '2026年3月17日 08:05',
    '2026-03-17T09:05:00+01:00[Europe/Berlin]',
    '1773734700000000000',
    '134182083000000000',
  ])('reads %s', (text) => {
    expect(timesOf(readText(lines('Time\tA', `${text}\t1`)))).toEqual(['2026-03-17T08:05:00.000Z']);
  });

  it.each([
    ['Time,Date,A', '8:05 AM,2026-03-17,1'],
    ['Date,Time,A', '46098,0.336805555556,1'],
    ['Date,Time,A', '20260317,08:05:00,1'],
    ['Year,Month,Day,Hour,Minute,A', '2026,3,17,8,5,1'],
    ['Local time,Time (UTC),A', '2026-03-17 09:05,2026-03-17 08:05,1'],
  ])('puts a time together from %s', (header, row) => {
    expect(readText(lines(header, row)).samples).toEqual({ A: [['2026-03-17T08:05:00.000Z', 1]] });
  });

  it('reads on to a date that shows the order', () => {
    const rows = Array.from({ length: 13 * 1440 }, (_, i) =>
      new Date(Date.UTC(2026, 3, 1, 0, i)).toLocaleString('en-GB', { timeZone: 'UTC' }),
    );
    expect(timesOf(readText(lines('Time;A', ...rows.map((time) => `${time};1`))))[0]).toBe(
      '2026-04-01T00:00:00.000Z',
    );
  });

  it.each([
    [['03.04.2026 08:00'], /line 2: .*--date-order dmy or --date-order mdy/],
    [['13/04/2026', '04/14/2026'], /some dates have their day first/],
    [['26-03-17', '26-03-18'], /--date-order ymd/],
  ])('asks about %s', (dates, message) => {
    expect(() => readText(lines('Time,A', ...dates.map((date) => `${date},1`)))).toThrow(message);
  });

  it('does not apply an order that a date contradicts', () => {
    const file = lines('Time,A', '03/11/2026,1', '03/12/2026,1', '03/13/2026,1');
    expect(() => readText(file, { dateOrder: 'dmy' })).toThrow(/line 4: .*does not have its day first/);
  });

  it('takes the later part of a record in seconds for seconds, not for Excel dates', () => {
    expect(timesOf(readText(lines('time,A', '45000,1', '45060,2')))[1]).toBe('1970-01-01T12:31:00.000Z');
  });

  it('carries a clock with no date past midnight', () => {
    expect(timesOf(readText(lines('Time,A', '23:59:00,1', '00:01:00,2')))[1]).toBe(
      '1970-01-02T00:01:00.000Z',
    );
  });

  it('takes T for a temperature where a column is named time', () => {
    expect(readText(lines('T,time,A', '350,0,1', '351,1,2', '350,2,3')).values.T).toEqual([350, 351, 350]);
  });
});

describe('clock changes', () => {
  const berlin = { timezone: 'Europe/Berlin' };
  const inUtc = (clocks) => {
    const { samples } = readText(
      lines('Time,A', ...clocks.map((clock, i) => `2026-10-25 ${clock},${i}`)),
      berlin,
    );
    return samples.A.sort((a, b) => a[1] - b[1]).map(([time]) => time.slice(11, 16));
  };

  it.each([
    ['hourly rows', ['01:00', '02:00', '02:00', '03:00'], ['23:00', '00:00', '01:00', '02:00']],
    [
      'newest first',
      ['03:00', '02:30', '02:00', '02:30', '02:00', '01:30'],
      ['02:00', '01:30', '01:00', '00:30', '00:00', '23:30'],
    ],
    ['rows sorted by local time', ['02:00', '02:00', '02:30', '02:30'], ['00:00', '01:00', '00:30', '01:30']],
  ])('tells the autumn hours apart in %s', (_, clocks, expected) => expect(inUtc(clocks)).toEqual(expected));

  it('tells them apart tag by tag', () => {
    const rows = ['A', 'B'].flatMap((tag) =>
      ['02:10', '02:50', '02:20'].map((clock) => `${tag},2026-10-25 ${clock},1`),
    );
    const read = readText(lines('Tag,Time,Value', ...rows), berlin);
    expect(timesOf(read, 'B').map((time) => time.slice(11, 16))).toEqual(['00:10', '00:50', '01:20']);
  });

  it('reports a time that spring skips', () => {
    const { warnings } = readText(lines('Time,A', '2026-03-29 01:30,1', '2026-03-29 02:30,2'), berlin);
    expect(warnings).toEqual([expect.stringMatching(/Europe\/Berlin skip.*line 3/)]);
  });
});

describe('numbers', () => {
  it.each([
    ['1 234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['12,34,567.5', 1234567.5],
    ['−1,5e-3', -0.0015],
    ['(2.5)', -2.5],
    ['2.5-', -2.5],
    ['12.5 %', 12.5],
    ['１８.２５', 18.25],
  ])('reads %s', (text, value) => expect(readText(lines('time;A', `0;${text}`)).values.A).toEqual([value]));

  it('asks where a mark may group thousands', () => {
    const file = lines('time\tA', '0\t1,234');
    expect(() => readText(file)).toThrow(/--decimal point or --decimal comma/);
    expect(readText(file, { decimal: 'comma' }).values.A).toEqual([1.234]);
  });

  it('learns the mark late, after many whole numbers', () => {
    const file = wideCsv(30_000, { A: (t) => ({ 29_000: '1_234', 29_999: '0_5' })[t] ?? 7 })
      .replaceAll(',', '\t')
      .replaceAll('_', ',');
    expect(readText(file).values.A[29_000]).toBe(1.234);
  });

  it('gives up an assumed mark for one that a late number shows', () => {
    const file = wideCsv(30_000, { A: (t) => (t === 29_999 ? '"0,5"' : '1.250') });
    expect(readText(file).values.A[0]).toBe(1250);
  });

  it('lets each column have its own mark', () => {
    expect(readText(lines('time;A;B;C', '0;0,5;0,5;0.5', '1;1.250;1,5;1.250')).values).toMatchObject({
      A: [0.5, 1250],
      C: [0.5, 1.25],
    });
  });

  it('does not mix units in a column', () => {
    const { values, warnings } = readText(lines('time,A', '0,900 W', '1,1.2 kW'));
    expect([values.A, warnings]).toEqual([[900, null], [expect.stringContaining('1.2 kW')]]);
  });
});

describe('layouts', () => {
  const [t0, t1] = ['2026-03-17 08:00', '2026-03-17 08:01'];

  it.each([
    [
      'a quality for each tag',
      ['Time,A,A Quality,B Value,B Status', `${t0},1,192,2,Good`, `${t1},3,0,4,Bad`],
      { A: [1, null], 'B Value': [2, null] },
    ],
    [
      "a product's quality and a pump's status",
      ['Time,Quality,P1,P1 Status', `${t0},95,1,ON`, `${t1},96,2,OFF`],
      { Quality: [95, 96], P1: [1, 2], 'P1 Status': ['ON', 'OFF'] },
    ],
    ['triples', ['Time,A,Quality,Time,B,Quality', `${t0},1,Good,${t1},2,Bad`], { A: [1], B: [null] }],
    ['names over the times', ['A,,B,', `${t0},1,${t1},2`], { A: [1], B: [2] }],
    ['names over pairs', ['A,,B,', 'Time,Value,Time,Value', `${t0},1,${t1},2`], { A: [1], B: [2] }],
    ['a pair with no times', ['Time,A,Time,B', `${t0},1,,2`], { A: [1] }],
    [
      'a row for each loop',
      ['Time,Loop,PV,OP', `${t0},F1,1,2`, `${t0},F2,3,4`],
      { 'F1.PV': [1], 'F1.OP': [2], 'F2.PV': [3], 'F2.OP': [4] },
    ],
    [
      'one tag at two sites',
      ['Site,Tag,Time,Value', `N,A,${t0},1`, `S,A,${t0},2`],
      { 'N.A': [1], 'S.A': [2] },
    ],
    [
      'a value column for each type',
      ['tagpath,intvalue,floatvalue,t_stamp', 'a/b,1,,1773734400000', 'a/c,,2.5,1773734400000'],
      { 'a/b': [1], 'a/c': [2.5] },
    ],
    ['a long table with other words', ['Wann;Was;Wert', `${t0};A;1,5`, `${t0};B;2`], { A: [1.5], B: [2] }],
    [
      'a date among the tags',
      ['Time,A,Calibrated,B', `${t0},1,2025-01-01,2`, `${t1},3,2025-01-01,4`],
      { A: [1, 3], B: [2, 4] },
    ],
    [
      'settings above the header',
      ['Start,2026-03-01 00:00', 'Rows,2', 'Time,A,B', ',Feed,Level', `${t0},1,2`],
      { A: [1], B: [2] },
    ],
    ['a tag named ms beside a complete time', ['time,ms', '2026-03-17T00:00:00Z,5'], { ms: [5] }],
    ['an unnamed index', [',time,A', '0,0,5', '1,1,6'], { A: [5, 6] }],
    ['columns set apart by spaces', ['time   A   B', '0    1.5  2'], { A: [1.5], B: [2] }],
  ])('reads %s', (_, rows, expected) => expect(readText(lines(...rows)).values).toEqual(expected));

  it('asks what a quality of 0 means where nothing shows it', () => {
    const file = lines('Tag,Time,Value,Quality', `A,${t0},5,0`, `A,${t1},6,1`);
    expect(() => readText(file)).toThrow(/--quality/);
    expect(readText(file, { quality: 'one' }).values.A).toEqual([null, 6]);
  });

  it('takes the header and the time column that it is given', () => {
    const file = lines('Time,X,Y', 'k,A,B', '0,1,2', '5,3,4');
    expect(readText(file, { headerLine: 2, timeColumn: 'k', timeUnit: 'min' }).samples.B[1]).toEqual([
      '1970-01-01T00:05:00.000Z',
      4,
    ]);
  });

  it('counts values that give way to a later one', () => {
    expect(readText(lines('time,A', '0,1', '0,1', '1,2', '1,3')).warnings).toEqual([
      expect.stringContaining('1 value gave way'),
    ]);
  });

  it('leaves out a last line that is cut off', () => {
    const { values, warnings } = readText('time,A,B\n0,1,2\n1,12.');
    expect([values.A, warnings]).toEqual([[1], [expect.stringMatching(/cut off.*line 3/)]]);
  });
});

it.each([
  ['utf-16be', 'Füllstand'],
  ['windows-1252', 'Débit'],
  ['windows-1250', 'Przepływ źródła'],
  ['cp850', 'Kühler [°C]'],
  ['windows-1251', 'Расход пара'],
  ['shift_jis', 'タンク温度'],
  ['gbk', '蒸汽流量'],
  ['euc-kr', '증기 유량'],
])('reads names in %s with no byte order mark', (encoding, header) => {
  expect(Object.keys(readText(iconv.encode(lines(`time,${header}`, '0,1'), encoding)).values)).toEqual([
    header.replace(' [°C]', ''),
  ]);
});

it.each([
  ['line length', () => `time,A\n0,${'1'.repeat(10_000_000)}\n`, /line 2: .*limit of 8 MB/],
  ['columns', () => `time${',A'.repeat(60_000)}\n0${',1'.repeat(60_000)}\n`, /limit of 50,000/],
  ['name length', () => `time,${'A'.repeat(2000)}\n0,1\n`, /limit of 1000/],
])('refuses a file past the limit on %s', (_, makeFile, message) =>
  expect(() => readText(makeFile())).toThrow(message),
);
