import { describe, expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { clocksOf, lines, readTable, timesOf } from './tables.ts';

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

describe('times in parts', () => {
  it.each([
    ['Time,A¶2026/3/1 下午 1:00:00,1¶2026/3/1 上午12:05:00,2', ['00:05', '13:00']],
    ['Time,A¶2026. 3. 13. 오후 1:00:00,1', ['13:00']],
    ['Date,Time,A¶2026/3/1,午後 1:00:00,1', ['13:00']],
    [
      'Date,Time,AM/PM,A¶3/13/2026,12:05:00,AM,1¶3/13/2026,12:05:00,PM,2¶3/13/2026,1:00:00,PM,3',
      ['00:05', '12:05', '13:00'],
    ],
    ['Time,Offset,A¶@0,+02:00,1¶@1,+01:00,2', ['06:00', '07:01']],
    ['Date,Time,A¶20260301,80000,1¶20260301,80100,2', ['08:00', '08:01']],
    ['Time,Date,A¶0,20260301,1¶130100,20260301,2', ['00:00', '13:01']],
    ['Date,Time,A¶2026-03-01,0800,1¶2026-03-01,0801,2', ['08:00', '08:01']],
    ['Date,Time (s),A¶2026-03-01,28800,1¶2026-03-01,28860,2', ['08:00', '08:01']],
  ])('reads %s', (text, clocks) => {
    const read = readTable(text);
    expect([clocksOf(read), Object.keys(read.values), read.warnings]).toEqual([clocks, ['A'], []]);
  });

  it("keeps a controller's offset and a shift as tags", () => {
    const read = readTable('Time,Offset,Shift,A¶@0,-2,PM,1');
    expect([clocksOf(read), read.values]).toEqual([['08:00'], { Offset: [-2], Shift: ['PM'], A: [1] }]);
  });

  it('carries a date down to the rows that have only a clock', () => {
    const read = readTable('Date,Time,A¶2026-03-13,08:00,1¶,21:01,2¶2026-03-14,00:00,3¶,00:01,4');
    expect(timesOf(read).map((time) => time.slice(8, 16))).toEqual([
      '13T08:00',
      '13T21:01',
      '14T00:00',
      '14T00:01',
    ]);
  });

  it('carries no date past midnight or past one that cannot be read', () => {
    const { values, warnings } = readTable(
      'Date,Time,A¶2026-03-13,23:58,1¶,23:59,2¶,00:00,3¶2026-03-15,08:00,4¶2026-03-15,08:01,5¶x,09:00,6¶,09:01,7',
    );
    expect(values.A).toEqual([1, 2, 4, 5]);
    expect(warnings[0]).toMatch(/lines 4, 8/);
  });

  it("reads pandas' durations", () => {
    expect(timesOf(readTable(',A¶0 days 00:00:01,1¶0 days 13:00:00.5,2¶2 days 00:00:00,3'))).toEqual([
      '1970-01-01T00:00:01.000Z',
      '1970-01-01T13:00:00.500Z',
      '1970-01-03T00:00:00.000Z',
    ]);
  });

  it.each([
    ['Time,A¶1.77235E+12,1¶1.77236E+12,2', /rounded.*1.77235E\+12/],
    ['Time;A¶2,02603E+13;1¶2,02603E+13;2', /rounded/],
    ['Date,Time,A¶20260301,800,1¶20260301,801,2', /do not show which time of day/],
  ])('refuses %s', (text, message) => expect(() => readTable(text)).toThrow(message));

  it('reads epoch times whose exponent loses nothing', () => {
    expect(clocksOf(readTable('Time,A¶1.772352E12,1¶1.77235206E12,2'))).toEqual(['08:00', '08:01']);
  });
});

describe('a zone that the file states', () => {
  const berlin = { timezone: 'Europe/Berlin' };

  it.each([
    ['Timezone: UTC', '08:00'],
    ['Time zone:,UTC-03:30', '11:30'],
    ['# tz=Asia/Tokyo', '23:00'],
    ['All times are UTC', '08:00'],
  ])('applies %s', (title, clock) => {
    for (const options of [berlin, { ...berlin, headerLine: 2 }])
      expect(clocksOf(readTable(`${title}¶Time,A¶@0,1`, options))).toEqual([clock]);
  });

  it.each(['Timezone: Eastern¶Time,A¶@0,1', 'Time,UTC Offset,A¶@0,120,1'])(
    'warns where it cannot apply %s',
    (text) => {
      const read = readTable(text, berlin);
      expect([clocksOf(read), read.warnings]).toEqual([['07:00'], [expect.stringContaining('not applied')]]);
    },
  );
});
