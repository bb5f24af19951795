import { describe, expect, it } from 'vitest';
import { readTable } from './tables.ts';

describe("historians' own qualities", () => {
  it.each([
    ['Tagname,Timestamp,Value,Confidence¶A,@0,1.5,100¶A,@1,0,0¶A,@2,0,-1', { A: [1.5, null, null] }],
    [
      'Time,A - Value,A - Confidence,B - Value,B - Confidence¶@0,1,100,2,100¶@1,0,0,3,100',
      { 'A - Value': [1, null], 'B - Value': [2, 3] },
    ],
    ['tag,time,value,status¶A,@0,1.5,0¶A,@1,0,-248', { A: [1.5, null] }],
    [
      'Name,Timestamp,Value,Good,Questionable¶A,@0,1,True,False¶A,@1,2,False,False¶A,@2,3,True,True',
      { A: [1, null, null] },
    ],
    ['Time,A,Good,Questionable,B,Good,Questionable¶@0,1,True,False,2,True,True', { A: [1], B: [null] }],
    ['NAME,IP_TREND_TIME,IP_TREND_VALUE,IP_TREND_QSTATUS¶A,@0,1,Good¶A,@1,2,Bad', { A: [1, null] }],
    [
      'ValueID;Timestamp;RealValue;Quality;Flags¶1;@0;1,5;128;8¶2;@1;2,5;128;8¶1;@2;0;76;8',
      { 1: [1.5, null], 2: [2.5] },
    ],
    ['Time,A,Confidence,Good¶@0,1,95.5,False', { A: [1], Confidence: [95.5], Good: [0] }],
  ])('reads %s', (text, expected) => {
    const { values, warnings } = readTable(text);
    expect([values, warnings]).toEqual([expected, []]);
  });

  it("takes the PI Web API's units", () => {
    expect(readTable('Name,Timestamp,Value,UnitsAbbreviation¶A,@0,1,bar').units).toEqual({ A: 'bar' });
  });

  it('heeds a status that first turns bad far down', () => {
    const rows = Array.from({ length: 1000 }, (_, i) => `A,${i},5,${i === 999 ? -248 : 0}`);
    expect(readTable(`tag,time,value,status¶${rows.join('¶')}`).values.A.slice(-2)).toEqual([5, null]);
  });
});

describe('qualities that are not understood', () => {
  it.each([
    ['Status', '0', '2', [1, 2]],
    ['Status', '', 'E', [1, 2]],
    ['Quality', 'Good', 'Held', [1, null]],
    ['Quality', '192', '128', [1, null]],
    ['Confidence', '100', '50', [1, null]],
  ])('warns of a %s that goes from "%s" to "%s"', (header, good, unknown, expected) => {
    const { values, warnings } = readTable(
      `Tag,Time,Value,${header}¶A,@0,1,${good}¶A,@1,2,${unknown}¶B,@0,3,${good}`,
    );
    expect(values.A).toEqual(expected);
    expect(warnings).toEqual([expect.stringMatching(`"${header}".*"${unknown}" \\(line 3\\)`)]);
  });

  it('reads a status by the scheme that it is given', () => {
    const { values, warnings } = readTable('NAME,TS,VALUE,STATUS¶A,@0,1,0¶A,@1,2,2', { quality: 'zero' });
    expect([values.A, warnings]).toEqual([[1, null], []]);
  });
});
