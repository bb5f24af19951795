import { describe, expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { clocksOf, lines, readTable } from './tables.ts';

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

describe('a time for each tag', () => {
  it.each([
    'id,A_VALUE,A_TIMESTAMP,A_QUALITY,B_VALUE,B_TIMESTAMP,B_QUALITY¶1,1.5,@0,192,7,@1,0',
    'A_TIME,B_TIME,A_VALUE,B_VALUE,B_QUALITY¶@0,@1,1.5,7,Bad',
    'A,Time,Quality,B,Time,Quality¶1.5,@0,192,7,@1,0',
  ])('gives each tag of %s its own time and quality', (text) => {
    const read = readTable(text);
    expect(read.values).toEqual({ A: [1.5], B: [null] });
    expect([clocksOf(read, 'A'), clocksOf(read, 'B')]).toEqual([['08:00'], ['08:01']]);
  });

  it('warns of a column that no time stamps', () => {
    const { values, warnings } = readTable('X,Time,A,Time,B¶9,@0,1,@1,2');
    expect([values, warnings]).toEqual([{ A: [1], B: [2] }, [expect.stringContaining('"X" was not read')]]);
  });
});

describe('long tables', () => {
  it.each([
    ['NAME,IP_TREND_TIME,IP_TREND_VALUE¶A,@0,1¶B,@1,50¶A,@2,2', { A: [1, 2], B: [50] }],
    ['Time,Tag,Attribute,Value¶@0,F1,PV,1¶@0,F1,SP,2', { 'F1.PV': [1], 'F1.SP': [2] }],
    ['Time,Tag,Attribute,Value¶@0,F1,PV,1¶@1,F1,SP,2', { 'F1.PV': [1], 'F1.SP': [2] }],
    ['_time,_value,_field,host¶@0,1,pv,a¶@0,2,pv,b', { 'a.pv': [1], 'b.pv': [2] }],
    [
      'DateTime,TagName,Value,vValue,Quality¶@0,A,1.5,1.5,0¶@0,M,NULL,AUTO,0¶@1,M,,MAN,0¶@2,M,,MAN,1¶@1,A,NULL,NULL,0',
      { A: [1.5, null], M: ['AUTO', 'MAN', null] },
    ],
    ['tagpath,intvalue,floatvalue,t_stamp¶A,1,NULL,@0¶B,NULL,2.5,@0', { A: [1], B: [2.5] }],
  ])('reads %s', (text, expected) => {
    const { values, warnings } = readTable(text);
    expect([values, warnings]).toEqual([expected, []]);
  });

  it('warns where a column may name the tags', () => {
    expect(readTable('Name,Time,Flow¶A,@0,1¶B,@1,2').warnings).toEqual([
      expect.stringContaining('give it that role'),
    ]);
  });

  it("warns where a tag's unit changes", () => {
    const { units, warnings } = readTable(
      'Time,Tag,Value,Unit¶@0,A,900,¶@1,A,950,kg/h¶@1,B,1,bar¶@2,A,1.05,t/h',
    );
    expect(units).toEqual({ A: 'kg/h', B: 'bar' });
    expect(warnings).toEqual([expect.stringMatching(/"A" changes from "kg\/h" to "t\/h".*line 5/)]);
  });
});

describe('headers on several rows', () => {
  const loops = ['FIC101.PV', 'FIC101.OP', 'TIC102.PV', 'TIC102.OP'];

  it.each([
    [',FIC101,FIC101,TIC102,TIC102¶,PV,OP,PV,OP', loops],
    ['Time,FIC101,,TIC102,¶,PV,OP,PV,OP', loops],
    ['Report¶,FIC101,,TIC102,¶Time,PV,OP,PV,OP¶,m3/h,%,degC,%', loops],
    ['Time,F1,,F2,¶,PV,MV,PV,MV', ['F1.PV', 'F1.MV', 'F2.PV', 'F2.MV']],
    [',A,A,B,B¶,mean,max,mean,min¶time,,,,', ['A.mean', 'A.max', 'B.mean', 'B.min']],
    [',Reactor,,Column,¶Time,T1,T2,T3,T4', ['T1', 'T2', 'T3', 'T4']],
    ['Time,T1,T2,T3,T4¶,Feed,Feed,Top,Top', ['T1', 'T2', 'T3', 'T4']],
  ])('names the columns under %s', (header, names) => {
    const { values, warnings } = readTable(`${header}¶@0,1,2,3,4¶@1,5,6,7,8`);
    expect([values, warnings]).toEqual([
      Object.fromEntries(names.map((name, i) => [name, [i + 1, i + 5]])),
      [],
    ]);
  });
});

describe('tables under one another', () => {
  it.each([
    'Tag: A¶Time,Value¶@0,1¶@1,2¶¶Tag: B¶Time,Value¶@0,3',
    '# Tag A¶Time,Value¶@0,1¶@1,2¶,¶# Tag B¶,¶Time,Value¶@2,3',
    ',F1,¶Time,PV,OP¶@0,1,2¶@1,1,2¶¶,F2,¶Time,PV,OP¶@0,3,4',
  ])('refuses %s', (text) => expect(() => readTable(text)).toThrow(/line 6: a second table/));

  it.each([
    ['Tag: A¶Time,Value¶@0,1¶Tag: A¶Time,Value¶@1,2', { Value: [1, 2] }],
    ['Page 1¶Time,A¶@0,1¶Page 2¶Time,A¶@1,2', { A: [1, 2] }],
    ['Time,F1,¶,PV,OP¶@0,1,2¶Time,F1,¶,PV,OP¶@1,3,4', { 'F1.PV': [1, 3], 'F1.OP': [2, 4] }],
  ])('joins %s', (text, expected) => expect(readTable(text).values).toEqual(expected));
});

describe('columns lined up with spaces', () => {
  it.each([
    ['Time          A      B¶@0   1.5   2¶@1   2.5   3', { A: [1.5, 2.5], B: [2, 3] }],
    ['Time          Feed flow¶@0   1,5¶@1   2,5', { 'Feed flow': [1.5, 2.5] }],
    ['Date        Time      A¶@0  1¶@1  2', { A: [1, 2] }],
    [
      'Time                A     B¶------------------- ----- -----¶@0 1.5   2¶@1       3¶¶(2 rows affected)',
      { A: [1.5], B: [2, 3] },
    ],
  ])('reads %s', (text, expected) => {
    const read = readTable(text);
    expect([read.values, read.warnings]).toEqual([expected, []]);
    expect(clocksOf(read, Object.keys(expected).at(-1))).toEqual(['08:00', '08:01']);
  });

  it('loses no line between the blocks of a long file', () => {
    const rows = Array.from(
      { length: 40_000 },
      (_, i) => `${new Date(i * 1000).toISOString().replace('T', ' ')}   ${i}`,
    );
    expect(readText(`Time   A\r\n${rows.join('\r\n')}`).values.A).toEqual([...rows.keys()]);
  });
});

it('says that a transposed table is one', () => {
  expect(() => readTable('Tag,@0,@1¶A,1,2¶B,3,4')).toThrow(/line 1: the times run along a row/);
  expect(readTable('Period,@0,@1¶time,A,B¶0,1,3¶1,2,4').values.A).toEqual([1, 2]);
});
