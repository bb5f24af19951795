import { describe, expect, test } from 'vitest';
import { isWorkbook, openWorkbook } from '../../../src-main/import/workbook/open-workbook.ts';
import { readText } from '../../support/reading.ts';
import { fileOf, firstTable, fixture, links, read, SHEET, textsOf, workbook } from './workbooks.ts';

test('a workbook is known by its bytes, not its name', () => {
  expect(isWorkbook(fileOf(fixture('plant.xlsx'), 'export.csv'))).toBe(true);
  expect(isWorkbook(fileOf('PK101,PK102\n1,2\n', 'export.xlsx'))).toBe(false);
});

describe.each(['plant.xlsx', 'plant-streamed-zip64.xlsx'])('%s', (name) => {
  test('gives the visible worksheets in order', () => {
    const sheets = openWorkbook(fileOf(fixture(name)));
    expect(sheets.map((sheet) => sheet.name)).toEqual(['Data & more', 'Notes']);
    expect(textsOf(sheets[0].table)).toEqual({
      1: ['Time', 'TI101 °C', 'Running', '温度'],
      2: ['2026-03-17 08:00:00.000', '21.5', 'TRUE', '#N/A'],
      3: ['2026-03-17 08:00:01.250', '-1e-7', 'FALSE', '12.5'],
      7: ['', '', '3', '#N/A'],
    });
    expect(textsOf(sheets[1].table)).toEqual({ 2: ['', '<checked>'] });
    expect(sheets[1].table.recognised).toEqual([
      { label: 'Format', value: 'Excel workbook (.xlsx)' },
      { label: 'Sheet', value: 'Notes' },
    ]);
  });
});

test.each(['.', ',', null] as const)('only number cells are numbers, with the mark %s', (mark) => {
  const numbers = [];
  for (const rows = firstTable(fixture('plant.xlsx')).rows(mark); rows.next();)
    numbers.push([...rows.numbers.subarray(0, rows.width)]);
  expect(numbers).toEqual([
    [NaN, NaN, NaN, NaN],
    [NaN, 21.5, NaN, NaN],
    [NaN, -1e-7, NaN, NaN],
    [NaN, NaN, 3, NaN],
  ]);
});

test('a comma in a text is not taken for a decimal mark', () => {
  const { usualMark } = firstTable(fixture('plant.xlsx'));
  expect([usualMark('.'), usualMark(',')]).toEqual(['.', null]);
});

test('a number cell keeps its value among texts that have a decimal comma', () => {
  const cell = (value) =>
    typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = [
    ['time (s)', 'A', 'B'],
    [0, '1.5', '2,5'],
    [1, '1.6', 1.234],
    [2, '1.7', '2,7'],
  ];
  const bytes = workbook(rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join(''));
  expect(readText(bytes, {}, 'mixed.xlsx').values).toEqual({ A: [1.5, 1.6, 1.7], B: [2.5, 1.234, 2.7] });
});

test('reads every kind of string', () => {
  const strings = `<sst>
    <si><r><rPr><b/></rPr><t>FIC</t></r> <r><t xml:space="preserve"> 101</t></r><rPh><t>aid</t></rPh></si>
    <si/>
    <si><t>a_x000A_b_x005F_x0041_ _xD83D__xDE00_</t></si></sst>`;
  const cells = [
    '<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>',
    '<c t="inlineStr"><is>\n<r><t>in</t></r>\n<r><t><![CDATA[<line>]]></t></r></is></c>',
    '<c t="inlineStr"><v>once</v><is><t>once</t></is></c>',
    '<c t="str"><f>A1&amp;"x"</f><v>x_x0041_&amp;</v></c><c t="str"><f>""</f><v/></c>',
    '<c><f>1+1</f><v>2</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c>',
  ];
  expect(read(workbook(`<row>${cells.join('')}</row>`, { 'xl/sharedStrings.xml': strings }))).toEqual({
    1: ['FIC 101', '', 'a\nb_x0041_ 😀', 'in<line>', 'once', 'xA&', '', '2', '#DIV/0!'],
  });
});

test('a cell or row with no address follows the one before', () => {
  const rows = `<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/>
    <row><c r="AA3"><v>3</v></c><c><v>4</v></c></row>
    <row r="9"><c r="B9"><v>5</v></c></row><row><c><v>6</v></c></row>`;
  expect(read(workbook(rows))).toEqual({
    1: ['1', '', '2'],
    3: [...Array(26).fill(''), '3', '4'],
    9: ['', '5'],
    10: ['6'],
  });
});

test('reads prefixes, absolute targets, other letter case and UTF-16', () => {
  const sheet =
    '<x:worksheet><x:sheetData><x:row><x:c t="s"><x:v>0</x:v></x:c></x:row></x:sheetData></x:worksheet>';
  const bytes = workbook('', {
    '_rels/.rels': links({ officeDocument: '/book/main.xml' }),
    'book/main.xml': '<x:workbook><x:sheets><x:sheet name="A" rel:id="worksheet"/></x:sheets></x:workbook>',
    'book/_rels/main.xml.rels': links({ worksheet: '/Data/One.xml', sharedStrings: '../texts.xml' }),
    'data/one.xml': sheet,
    'texts.xml': Buffer.from('\ufeff<x:sst><x:si><x:t>°C</x:t></x:si></x:sst>', 'utf16le'),
  });
  expect(read(bytes)).toEqual({ 1: ['°C'] });
});

describe('a long sheet', () => {
  const lines = Array.from({ length: 20_000 }, (_, index) => index + 1);
  const rows = lines.map((line) => `<row><c><v>${line / 8}</v></c><c t="s"><v>${line - 1}</v></c></row>`);
  const strings = `<sst>${lines.map((line) => `<si><t>温度${line}</t></si>`).join('')}</sst>`;

  test.each([0, 1] as const)(
    'is read whole at packing level %i, by cursors that are independent',
    (level) => {
      const table = firstTable(workbook(rows.join(''), { 'xl/sharedStrings.xml': strings }, level));
      const cursor = table.rows('.');
      cursor.next();
      expect(cursor.fraction).toBeLessThan(0.1);
      expect(Object.values(textsOf(table))).toEqual(lines.map((line) => [String(line / 8), `温度${line}`]));
      expect([cursor.line, cursor.text(1), cursor.text(2)]).toEqual([1, '温度1', '']);
      while (cursor.next());
      expect(cursor.fraction).toBe(1);
    },
  );

  test('is read only as far as the cursor goes', () => {
    const sheet = `<worksheet><sheetData>${rows.join('')}</broken>`;
    const cursor = firstTable(workbook('', { 'xl/sharedStrings.xml': strings, [SHEET]: sheet })).rows('.');
    expect(cursor.next()).toBe(true);
    expect(() => {
      while (cursor.next());
    }).toThrow('not valid XML');
  });
});
