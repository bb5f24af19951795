import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { readTable, timesOf } from './tables.ts';
import { workbook } from './workbook/workbooks.ts';

const minutesOf = (read) => timesOf(read).map((time) => time.slice(0, 16));
const warning = (pattern) => [expect.stringMatching(pattern)];

describe('times', () => {
  it.each([
    '2025년 11월 23일 오후 2시 5분 9초',
    '2025年11月23日14点05分09秒',
    '2025/11/23(日) 14:05:09',
    '23/11/2025 14 h 05 min 09 s',
    '11 23 2025 2:05:09 PM',
    '2025 11 23 14 05 09',
    '2025-11-23_14-05-09',
  ])('reads %s', (stamp) => {
    expect(timesOf(readTable(`A;When¶1,5;${stamp}¶2,5;${stamp}`))).toEqual(['2025-11-23T14:05:09.000Z']);
  });

  it.each([
    ['A;Datum¶1;2019123123¶2;2020010100', ['2019-12-31T22:00', '2019-12-31T23:00']],
    ['Time,A¶2026031722,1¶2026031782,2', ['2034-03-15T10:35', '2034-03-15T10:36']],
    ['HE,Day,A¶24,01/31/2026,1¶1,02/01/2026,2', ['2026-01-31T23:00', '2026-02-01T00:00']],
    [
      'Päivä;Tunti;A¶30.1.2026;23;1¶31.1.2026;0;2¶31.1.2026;1;3',
      ['2026-01-30T22:00', '2026-01-30T23:00', '2026-01-31T00:00'],
    ],
    ['Time (NTP),A¶3982723200,1¶3982723260,2', ['2026-03-17T08:00', '2026-03-17T08:01']],
    ['Time (MJD),A¶61116.25,1¶61116.5,2', ['2026-03-17T06:00', '2026-03-17T12:00']],
    ['A,Time JST¶1,2026-03-17 09:00', ['2026-03-17T00:00']],
    ['Time (EST/EDT),A¶2026-01-17 09:00,1¶2026-07-17 09:00,2', ['2026-01-17T14:00', '2026-07-17T13:00']],
    ['Time [Asia/Kolkata],A¶2026-03-17 09:00,1', ['2026-03-17T03:30']],
    ['Time (west),A¶2026-07-17 09:00,1', ['2026-07-17T07:00']],
  ])('reads %s', (text, times) => {
    const read = readTable(text, { timezone: 'Europe/Berlin' });
    expect([minutesOf(read), Object.keys(read.values), read.warnings]).toEqual([times, ['A'], []]);
  });

  it('keeps the number of a shift as a tag', () => {
    expect(readTable('Date,Shift,A¶2026-03-17,3,1¶2026-03-18,1,2').values.Shift).toEqual([3, 1]);
  });

  it.each([
    ['Time (s),A¶3856579200,1¶3856579260,2', /since 1904, which puts it in 2026/],
    ['Time (CST),A¶@0,1', /"CST", which has several meanings/],
    ['Time (CET),A¶@0,1', /applied all year.*CET\/CEST/],
    ['Time,A¶2026076,1¶2026077,2', /puts it in 1970/],
    ['Started,2026-03-17 08:00¶Time,A,B¶0,1,1¶1,2,2', /1970, although line 1 has a date/],
    ['Time,A¶1970-01-01 00:00:07,1¶@1,2¶@2,3', /1970 or earlier.*line 2/],
    ['Time,A¶@0,1¶@1,2¶1900-01-01 00:00,2¶@2,3¶@3,3', /1970 or earlier.*line 4/],
    ['Time,A¶2026-03-17 23:58,1¶2026-03-17 23:59,2¶2026-03-17 00:00,3¶2026-03-18 00:01,4', /order.*line 4/],
    ['Tag,Time,Value¶A,@5,1¶B,@4,1¶A,@4,1¶B,@3,1¶A,@7,1¶B,@2,1', /order.*line 6/],
    ['Time,A,Mode¶########,12.5,AUTO¶@1,12.6,AUTO¶@2,12.7,MAN', /could not be read.*line 2/],
    ['Time,A¶#VALUE!,1¶@1,2¶#REF!,3¶#VALUE!,#VALUE!¶# shift change,7¶@2,4', /^2 rows could not.*lines 2, 4/],
    ['Time,A¶Invalid date,1¶@1,2¶@2,3', /could not be read.*line 2/],
    ['A;Zeit;B¶1,5;#WERT!;2¶2,5;@1;3¶3,5;@2;3', /could not be read.*line 2/],
  ])('warns of %s', (text, pattern) => expect(readTable(text).warnings).toEqual(warning(pattern)));
});

describe('numbers that stand for no data', () => {
  const read = (cells) => readTable(`Zeit;A¶${cells.map((cell, i) => `@${i};${cell}`).join('¶')}`);

  it.each([
    ['12,5', '-9999'],
    ['0', '-99999,0'],
    ['80', '3,402823E+38'],
    ['80', '-1,7976931348623157E+308'],
    ['2300', '-999,25'],
    ['21,5', '32767'],
    ['21,5', '-999'],
    ['850', '9999,9'],
  ])('beside %s, %s is bad', (good, mark) => {
    const { values, warnings } = read([good, mark, good]);
    const value = Number(good.replace(',', '.'));
    expect([values.A, warnings]).toEqual([[value, null, value], warning(/"A" has 1 bad value/)]);
  });

  it.each([[[9998, 9999, 0]], [[-9500, -9999, -9800]], [[0, 32767, 0]], [[-950, -999]], [[9999, 9999]]])(
    'keeps %j',
    (cells) => expect(read(cells)).toMatchObject({ values: { A: cells }, warnings: [] }),
  );

  it('finds several kinds, in any batch of a long file', () => {
    const marks = { 5: -9999, 6: -99999, 9000: 9.9e37, 9001: 1e30, 19_999: -9999 };
    const rows = Array.from({ length: 20_000 }, (_, i) => `${i},${marks[i] ?? i % 50}`);
    const { A } = readTable(`Time,A¶${rows.join('¶')}`).values;
    expect([...A.keys()].filter((i) => A[i] === null)).toEqual(Object.keys(marks).map(Number));
  });

  it('warns of a tag that is all bad', () => {
    expect(readTable('Time,A,B¶@0,1,NaN¶@1,2,Bad').warnings).toEqual(warning(/Every value of "B" is bad/));
  });
});

describe('qualities', () => {
  it.each([
    ['Quality', '0', '1152', '2147483648'],
    ['Quality', '0x960000', '0x300000', '0x40920000'],
    ['StatusCode', '0x401', '0', '-2144272384'],
    ['StatusCode', '192', '216', '0'],
    ['Status', '0', '1152', '0x808C0000'],
    ['Quality', '00000000', '00A20000', '80000000'],
    ['Quality', '0xC0', '0xD8', '0x18'],
    ['Quality', '192 (Good)', 'Good (216)', '24 (Bad)'],
    ['Qualidade', 'Boa', 'Boa', 'Ruim'],
    ['品質', '192', '192', '8'],
    ['Status', '{ok} @ def', '{alarm,overridden}', '{alarm,stale}'],
  ])('reads a %s of %s, %s and %s, long or wide', (header, ...codes) => {
    const rows = (start) => codes.map((code, i) => `¶${start}@${i};${i};${code}`).join('');
    for (const text of [`Tag;Time;Value;${header}${rows('A;')}`, `Time;A;${header}${rows('')}`]) {
      const { values, warnings } = readTable(text);
      expect([values, warnings], text).toEqual([{ A: [0, 1, null] }, []]);
    }
  });

  it("reads InfoPlus.21's suspect and edited values", () => {
    const { values } = readTable('ts;status;value;name¶@0;4;1;A¶@1;1;2;A¶@2;5;3;A¶@3;6;4;A¶@4;0;5;A');
    expect(values).toEqual({ A: [1, null, null, null, 5] });
  });

  it.each([
    ['Tag,Time,Value,Minőség¶A,@0,1,192¶A,@1,2,0', { A: [1, null] }],
    ['Time,A,Flag¶@0,1,Good¶@1,2,Uncertain', { A: [1, null] }],
    ['Time,T1,T1_QC,T2¶@0,1,192,5¶@1,2,24,6', { T1: [1, null], T2: [5, 6] }],
  ])('tells a quality by its cells, and says so: %s', (text, expected) => {
    const { values, warnings } = readTable(text);
    expect([values, warnings]).toEqual([expected, warning(/taken for a quality.*line 3/)]);
  });

  it.each([
    'Time,T1,Target¶@0,191,192¶@1,193,192',
    'Time,TIC1.PV,TIC1.SP¶@0,191,192¶@1,20,0',
    'Time,Weight,Verdict¶@0,1,Good¶@1,2,Bad',
    'Time,Flow,Estado¶@0,1,1¶@1,2,0',
    'Time,Flow,Status¶@0,1,0¶@1,2,1',
  ])('leaves both tags in %s', (text) => expect(Object.keys(readTable(text).values)).toHaveLength(2));
});

it.each([
  ['big5', '日期', '鍋爐壓力'],
  ['big5', 'Time', '甲苯含量分析'],
  ['gbk', '时间', '塔顶温度'],
  ['euc-jp', '日時', '入口温度'],
  ['shift_jis', '時刻', 'ポンプ電流'],
  ['euc-kr', '시간', '반응기 온도'],
])('tells %s from %s and %s', (encoding, time, name) => {
  const bytes = iconv.encode(`${time}\t${name}\r\n2026-03-17 08:00\t1\r\n`, encoding);
  expect(readText(bytes).values).toEqual({ [name]: [1] });
});

describe('workbooks', () => {
  const header = '<row><c t="str"><v>Date</v></c><c t="str"><v>A</v></c></row>';
  const sheet = (cells) =>
    header + cells.map((cell, i) => `<row><c><v>${44636.5 + i}</v></c>${cell}</row>`).join('');

  it('reads a cell shown in per cent as its CSV would be', () => {
    const bytes = workbook(
      sheet(['<c s="1"><v>0.4</v></c>', '<c s="2"><v>0.01234</v></c>', '<c s="1"><v>0.07</v></c>']),
      {
        'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0\\ %"/></numFmts>
        <cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
      },
    );
    expect(readText(bytes, {}, 'a.xlsx')).toMatchObject({ values: { A: [40, 1.234, 7] }, units: { A: '%' } });
  });

  it('counts unformatted serial dates from 1904 where the workbook does', () => {
    const bytes = workbook(sheet(['<c><v>1</v></c>']), {
      'xl/workbook.xml':
        '<workbook><workbookPr date1904="1"/><sheets><sheet name="A" r:id="worksheet"/></sheets></workbook>',
    });
    expect(minutesOf(readText(bytes, {}, 'a.xlsx'))).toEqual(['2026-03-17T12:00']);
  });
});
