import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { wideCsv } from '../support/app.ts';
import { readPath, readText } from '../support/reading.ts';
import { scratchFolder } from '../support/scratch.ts';

describe('a wide file', () => {
  it('gives numbers, bad values, text and units, and no sample for a blank', () => {
    const { values, units, warnings } = readText(
      'Time,FIC1.PV [m3/h],TI2 (°C),FIC1.MODE,Pump (north),Tank[3]\n' +
        '2026-03-17 08:00:00,1.5,-2e1,AUTO,TRUE,7\n' +
        '2026-03-17 08:01:00,I/O Timeout, ,MAN,FALSE,8\n',
    );
    expect(values).toEqual({
      'FIC1.PV': [1.5, null],
      TI2: [-20],
      'FIC1.MODE': ['AUTO', 'MAN'],
      'Pump (north)': [1, 0],
      'Tank[3]': [7, 8],
    });
    expect(units).toMatchObject({ 'FIC1.PV': 'm3/h', TI2: '°C', 'Pump (north)': null });
    expect(warnings).toEqual([]);
  });

  it('reads clock times in the given zone, and lets an offset win', () => {
    const { samples } = readText('t,A\n2026-07-01 12:00,1\n2026-07-01T12:00:00.25-01:30,2\n', {
      timezone: 'Europe/Berlin',
    });
    expect(samples.A).toEqual([
      ['2026-07-01T10:00:00.000Z', 1],
      ['2026-07-01T13:30:00.250Z', 2],
    ]);
  });

  it('reads elapsed time in the unit of its header', () => {
    expect(readText('Time (min),A\n0,1\n1.5,2\n').samples.A[1][0]).toBe('1970-01-01T00:01:30.000Z');
  });

  it('names a single loop after its file', () => {
    expect(Object.keys(readText('time,sp,PV,op\n0,1,2,3\n', {}, 'POW 2.csv').values)).toEqual([
      'POW 2.SP',
      'POW 2.PV',
      'POW 2.OP',
    ]);
  });

  it('keeps both columns of one name', () => {
    expect(readText('time,A,A\n0,1,2\n').values).toEqual({ A: [1], 'A (column 3)': [2] });
  });

  it('reports the rows that it cannot read, by line', () => {
    const { values, warnings } = readText(
      'time,A\n2026-03-17 08:00,1\n2026-02-30 08:01,2\n\n2026-03-17 08:02,3,5\n2026-03-17 08:03,4\n',
    );
    expect(values.A).toEqual([1, 4]);
    expect(warnings).toEqual([
      expect.stringMatching(/time.*2026-02-30.*line 3/),
      expect.stringMatching(/more cells.*line 5/),
    ]);
  });

  it('reads a measurement that is down for a long time before its first number', () => {
    const { values, warnings } = readText(wideCsv(30_000, { A: (t) => (t < 10_000 ? 'Warming up' : t) }));
    expect([values.A[0], values.A[9_999], values.A[10_000]]).toEqual([null, null, 10_000]);
    expect(warnings[0]).toMatch(/10,000 rows.*Warming up/);
  });

  it('reads rows and quoted cells that straddle its blocks', () => {
    const csv = wideCsv(100_000, { A: (t) => t / 8, Note: (t) => `"a,""${t % 3}""\nb"` }).replaceAll(
      '"\n',
      '"\r\n',
    );
    const { values, warnings } = readText(csv);
    expect(warnings).toEqual([]);
    expect(values.A).toHaveLength(100_000);
    expect(values.A.every((value, t) => value === t / 8)).toBe(true);
    expect(values.Note[99_998]).toBe('a,"2"\r\nb');
  });
});

describe('a file that cannot be read', () => {
  it.each([
    ['', /export\.csv: the file is empty/],
    ['\n \n', /empty/],
    [Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * 7919) % 256)), /binary/],
    [Buffer.alloc(100), /binary/],
    ['time,A\n', /line 1: .*no data/],
    ['A,B\n1,2\n3,4\n', /no column holds a time/],
    ['time,A\nsoon,1\nlater,2\n', /line 2/],
    ['time,A\n0,1\n1,"2\n2,3\n', /line 3: a quotation mark/],
    ['time,A,B\n0,1,2\ntime,B,A\n1,2,1\n', /line 3: a second table/],
    ['0,1\n1,2\n', /no header/],
  ])('names the cause (case %#)', (content, message) => {
    expect(() => readText(content)).toThrow(message);
  });

  it('tells a missing file from a folder', () => {
    expect(() => readPath(join(scratchFolder(), 'gone.csv'))).toThrow(/gone\.csv: the file does not exist/);
    expect(() => readPath(scratchFolder())).toThrow(/a folder/);
  });

  it('refuses an unknown zone', () => {
    expect(() => readText('time,A\n0,1\n', { timezone: 'Mars/Olympus' })).toThrow(/not a time zone/);
  });
});
