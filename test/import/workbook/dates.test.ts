import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoText, serialText } from '../../../src-main/import/workbook/date-text.ts';
import { kindOfFormat } from '../../../src-main/import/workbook/number-formats.ts';
import { fixture, read, workbook } from './workbooks.ts';

test.each(['dates-1900.xlsx', 'dates-1904.xlsx', 'dates-iso.xlsx'])('%s gives the same times', (name) => {
  expect(read(fixture(name))).toEqual({
    1: ['2026-03-17 08:00:00.125', '2026-03-17 00:00:00.000', '08:00:00.000', '36:00:00.000'],
  });
});

test.each([
  ['date', ['dd/mm/yyyy\\ hh:mm:ss.000', '[$-F800]dddd\\,\\ mmmm', 'MMM', 'yyyy"年"m"月";@']],
  ['time', ['h:mm AM/PM', 'mm:ss.0', '[$-F400]h:mm:ss']],
  ['duration', ['[h]:mm:ss', '[MM]:SS', '[Red][s].00']],
  ['number', ['General', '0.00E+00', '0 "days"', '0.0 m3/h', '[Red]0', '@', 'General\\h', '"yes";"no"']],
])('knows %s formats', (kind, codes) => {
  for (const code of codes) expect(kindOfFormat(code), code).toBe(kind);
});

test('only the styles of cells and the 1904 flag of the workbook itself count', () => {
  const bytes = workbook('<row><c><v>1.5</v></c><c s="1"><v>46098</v></c><c s="2"><v>2.5</v></c></row>', {
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0"/></numFmts>
      <cellStyleXfs><xf numFmtId="22"/></cellStyleXfs>
      <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs></styleSheet>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="true"/><sheets><sheet name="A" r:id="worksheet"/></sheets>
      <extLst><ext><x15:workbookPr/></ext></extLst></workbook>`,
  });
  expect(read(bytes)).toEqual({ 1: ['1.5', '2030-03-18 00:00:00.000', '2.5'] });
});

test.each([
  [46098.9999999999, 'date', '2026-03-18 00:00:00.000'],
  [46098.25, 'time', '2026-03-17 06:00:00.000'],
  [0.25, 'date', '06:00:00.000'],
  [59, 'date', '1900-02-28 00:00:00.000'],
  [61, 'date', '1900-03-01 00:00:00.000'],
  [-0.25, 'duration', '-06:00:00.000'],
  [-1, 'date', null],
  [1e300, 'date', null],
] as const)('%d as a %s is %s', (days, kind, text) => {
  expect(serialText(days, kind, false)).toBe(text);
});

test('every millisecond survives being a count of days', () => {
  const dates = fc.date({ min: new Date('1950-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(dates, (date) => {
      const text = serialText(25_569 + date.getTime() / 86_400_000, 'date', false);
      expect(new Date(`${text}Z`)).toEqual(date);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ['2026-03-17T07:59:59.9999999', '2026-03-17 08:00:00.000'],
  ['2026-03-17T08:00:00+01:00', '2026-03-17 08:00:00.000+01:00'],
  ['PT36H0M1.5S', '36:00:01.500'],
  ['2026-02-30T08:00:00', '2026-02-30T08:00:00'],
  ['2026-13-01', '2026-13-01'],
])('the ISO cell %s is %s', (stored, text) => {
  expect(isoText(stored)).toBe(text);
});
