import { describe, expect, it } from 'vitest';
import { readOutline } from '../../src-main/import/outline.ts';
import { scratchFile } from '../support/scratch.ts';
import { clocksOf, readTable } from './tables.ts';

/** `roles('2=tag 4=quality')` */
const roles = (text) => ({
  columns: text.split(' ').map((pair) => {
    const [column, role] = pair.split('=');
    return { column: Number(column) || column, role };
  }),
});
const outlineOf = (text, options = {}) =>
  readOutline({ path: scratchFile(text.replaceAll('¶', '\n')), name: 'a.csv' }, options);

describe("a column's role, as the user gives it", () => {
  const numbered = 'When,K,X,Y,Z¶@0,17,1.5,3,bar¶@1,18,20.5,3,K¶@2,17,2.5,1,bar¶@3,18,21.5,1,K';

  it('makes a long table of one whose tags are numbers', () => {
    const read = readTable(numbered, roles('K=tag Y=ignore Z=unit'));
    expect(read.values).toEqual({ 17: [1.5, 2.5], 18: [20.5, 21.5] });
    expect(read.units).toEqual({ 17: 'bar', 18: 'K' });
    expect(clocksOf(read, '18')).toEqual(['08:01', '08:03']);
  });

  it('asks what a quality of unknown codes means, and then applies it', () => {
    const given = roles('K=tag Y=quality Z=unit');
    expect(() => readTable(numbered, given)).toThrow(/which of them means good/);
    expect(readTable(numbered, { ...given, quality: 'one' }).values).toEqual({
      17: [null, 2.5],
      18: [null, 21.5],
    });
  });

  it('gives a quality to the values just before it, and a unit to the one before it', () => {
    const read = readTable('Time,A,u,p,B,r¶@0,1,kPa,1,5,0¶@1,2,kPa,0,6,1', {
      ...roles('u=unit p=quality r=quality'),
      quality: 'one',
    });
    expect(read.values).toEqual({ A: [1, null], B: [null, 6] });
    expect(read.units).toEqual({ A: 'kPa', B: null });
  });

  it('makes a tag of what was taken for a counter or a quality', () => {
    const table = 'Time,Index,A,Quality¶@0,1,5,192¶@1,2,6,0';
    expect(readTable(table).values).toEqual({ A: [5, null] });
    expect(readTable(table, roles('Index=value Quality=value')).values).toEqual({
      Index: [1, 2],
      A: [5, 6],
      Quality: [192, 0],
    });
  });

  it('makes a wide table of one that was taken for long', () => {
    const table = 'Time,Name,Value¶@0,night,1¶@1,day,2';
    expect(readTable(table, roles('Name=value')).values).toEqual({ Name: ['night', 'day'], Value: [1, 2] });
  });

  it('moves the time to another column, and joins a date to a distant clock', () => {
    const logged = 'Time,Drawn,A¶@5,@0,1¶@6,@1,2';
    expect(clocksOf(readTable(logged, roles('Drawn=time')))).toEqual(['08:00', '08:01']);
    const apart = readTable('Date,A,B,Wacht¶2026-03-17,1,3,08:15¶2026-03-17,2,4,09:15', roles('Wacht=time'));
    expect(clocksOf(apart)).toEqual(['08:15', '09:15']);
    expect(apart.values).toEqual({ A: [1, 2], B: [3, 4] });
  });

  it('reads a table in which no time was found, and pairs of times and values', () => {
    const table = 'p,A,q,B¶0,1.5,5,7¶10,2.5,15,8';
    expect(() => readTable(table)).toThrow(/no column holds a time/);
    const { samples } = readTable(table, roles('p=time q=time'));
    expect(samples.A.map(([time]) => Date.parse(time))).toEqual([0, 10_000]);
    expect(samples.B.map(([time]) => Date.parse(time))).toEqual([5000, 15_000]);
  });

  it("keeps a lab's rejections when another of its columns is ignored", () => {
    const table =
      'Sample Point,Component,Method,Sampled Date,Result,Status¶NAPHTHA,T95,D86,@0,160,Authorised¶NAPHTHA,T95,D2887,@1,999,Rejected';
    expect(readTable(table, roles('Method=ignore')).values).toEqual({ 'NAPHTHA.T95': [160, null] });
  });

  it('names what is missing', () => {
    const table = 'Time,A¶@0,1¶@1,2';
    expect(() => readTable(table, roles('Time=ignore'))).toThrow(/no column is read as the time/);
    expect(() => readTable(table, roles('A=ignore'))).toThrow(
      /no column of values belongs to the time "Time"/,
    );
    expect(() => readTable(table, roles('7=tag'))).toThrow(/there is no column "7"/);
  });
});

describe('the rows of names and units, as the user gives them', () => {
  it('takes units from a row that shows none, above or below the names', () => {
    const below = 'Time,A,B¶,widgets,Schaufeln¶@0,1,2';
    expect(readTable(below, { unitLine: 2 }).units).toEqual({ A: 'widgets', B: 'Schaufeln' });
    const above = 'x,widgets,Schaufeln¶Time,A,B¶@0,1,2';
    expect(readTable(above, { headerLine: 2, unitLine: 1 }).units).toEqual({ A: 'widgets', B: 'Schaufeln' });
  });

  it('takes no units, or no names, on request', () => {
    expect(readTable('Time,A,B¶,m,K¶@0,1,2', { unitLine: 0 }).units).toEqual({ A: null, B: null });
    const { values } = readTable('0,1.5¶10,2.5', { headerLine: 0, ...roles('1=time') });
    expect(Object.values(values)).toEqual([[1.5, 2.5]]);
  });

  it('refuses units from among the data', () => {
    expect(() => readTable('Time,A¶@0,1¶@1,2¶@2,3', { unitLine: 3 })).toThrow(
      /line 3: this line lies among the data/,
    );
  });
});

describe('an outline', () => {
  it('says what each row and column is taken for', () => {
    const { rows, roles: found } = outlineOf(
      'Report¶No,Time,A,Quality¶,,m3/h,¶1,2026-03-17 08:00,1,Good¶2,2026-03-17 08:01,2,Bad',
    );
    expect(rows.map(({ part }) => part)).toEqual(['other', 'names', 'units', 'data', 'data']);
    expect(found).toEqual(['ignore', 'time', 'value', 'quality']);
  });

  it('shows the rows of a file that cannot be read', () => {
    expect(outlineOf('p,A¶x,y')).toMatchObject({
      rows: [{ cells: ['p', 'A'] }, { cells: ['x', 'y'] }],
      roles: [null, null],
    });
  });

  it('tells apart tables with no header, and joins unreadable ones that differ in a date', () => {
    const key = (text) => outlineOf(text).layout;
    expect(key('2026-03-17 08:00,1')).toBe(key('2026-03-18 09:00,2'));
    expect(key('2026-03-17 08:00,1')).not.toBe(key('2026-03-17 08:00,x,1'));
    expect(key('Made: 2026-03-17¶p,A¶x,y')).toBe(key('Made: 2026-03-18¶p,A¶x,y'));
  });
});
