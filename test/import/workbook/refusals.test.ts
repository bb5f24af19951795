import { expect, test } from 'vitest';
import { FileProblem } from '../../../src-main/import/file-problem.ts';
import { WORKBOOK_LIMITS as LIMITS } from '../../../src-main/import/workbook/limits.ts';
import { SharedStrings } from '../../../src-main/import/workbook/shared-strings.ts';
import { fixture, links, problemOf, read, SHEET, stating, workbook, zip } from './workbooks.ts';

const ROW = '<row><c><v>12345</v></c></row>';
const STRINGS = 'xl/sharedStrings.xml';
const sharing = (text: string): Record<string, string> => ({
  [STRINGS]: `<sst><si><t>${text}</t></si></sst>`,
});
const withMainPart = (path: string, xml: string): Buffer =>
  zip({ '_rels/.rels': links({ officeDocument: path }), [path]: xml });

test.each<[string, () => Buffer, string]>([
  ['a zip of other files', () => zip({ 'export.csv': 'a,b' }), 'not an Excel workbook'],
  ['an empty zip', () => zip({}), 'not an Excel workbook'],
  ['a Word document', () => withMainPart('word/document.xml', '<w:document/>'), 'not an Excel workbook'],
  ['a binary workbook', () => withMainPart('xl/workbook.bin', '\x01'), '(.xlsb). Save it as .xlsx'],
  ['OpenDocument', () => zip({ mimetype: 'x', 'content.xml': '<a/>' }), '(.ods). Save it as .xlsx'],
  ['no worksheet', () => workbook('', { 'xl/workbook.xml': '<workbook/>' }), 'no visible worksheet'],
  ['a password', () => stating(workbook(ROW), SHEET, 'flags', 1), 'has a password'],
  ['another packing', () => stating(workbook(ROW), SHEET, 'method', 14), 'packed in a way'],
  ['a cut file', () => fixture('plant.xlsx').subarray(0, -30), 'cut short'],
  ['a cut part', () => stating(workbook(ROW), SHEET, 'packedBytes', 20), 'damaged'],
  ['an overstated size', () => stating(workbook(ROW), SHEET, 'unpackedBytes', 999), 'cut short'],
  ['unfinished XML', () => workbook('', { [SHEET]: `<worksheet><sheetData>${ROW}` }), 'not valid XML'],
  [
    'a missing text',
    () => workbook('<row><c t="s"><v>1</v></c></row>', sharing('a')),
    'text that is missing',
  ],
  ['a bad address', () => workbook('<row><c r="12"/></row>'), 'the address "12"'],
  ['a bad row number', () => workbook('<row r="x"/>'), 'the number "x"'],
  [
    'an understated size',
    () => stating(workbook(ROW.repeat(100_000)), SHEET, 'unpackedBytes', 1000),
    'larger than its stated size',
  ],
  [
    'a part too large',
    () => stating(workbook(ROW, sharing('a')), STRINGS, 'unpackedBytes', LIMITS.sharedStringsPartBytes + 1),
    'larger than the limit of 1 GB',
  ],
  [
    'a cell too long',
    () => workbook(ROW, sharing('x'.repeat(LIMITS.cellCharacters + 1))),
    'cell has more characters than the limit of 100,000',
  ],
  [
    'a row too long',
    () => workbook(`<row>${'<c t="s"><v>0</v></c>'.repeat(81)}</row>`, sharing('x'.repeat(100_000))),
    'row has more characters',
  ],
  ['an endless text', () => workbook(`<!--${'x'.repeat(2_000_000)}`), 'limit of 1,000,000'],
  ['endless nesting', () => workbook('<a>'.repeat(100)), 'nested deeper'],
])('refuses %s', (_, bytes, message) => {
  expect(problemOf(bytes()).message).toContain(message);
});

test('reads the last column, and names the line of one beyond it', () => {
  expect(read(workbook('<row><c r="XFD1"><v>1</v></c></row>'))[1]).toHaveLength(16_384);
  expect(problemOf(workbook('<row r="7"><c r="XFE7"><v>1</v></c></row>'))).toMatchObject({
    line: 7,
    message: 'the row has more columns than the limit of 16,384.',
  });
});

test('a changed digit fails the checksum', () => {
  const bytes = workbook(ROW, {}, 0);
  bytes.write('9', bytes.indexOf('12345'));
  expect(problemOf(bytes).message).toContain('fails its checksum');
});

test.each(['plant.xlsx', 'plant-streamed-zip64.xlsx'])(
  'a changed byte in %s never changes a value',
  (name) => {
    const intact = read(fixture(name));
    let refused = 0;
    for (let at = 0; at < fixture(name).length; at += 23) {
      const bytes = fixture(name);
      bytes[at] ^= 0x55;
      try {
        expect(read(bytes), `byte ${at}`).toEqual(intact);
      } catch (error) {
        if (!(error instanceof FileProblem)) throw error;
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(50);
  },
);

test.each([
  ['number', '', LIMITS.sharedStrings, 'more different texts'],
  ['size', 'x'.repeat(65_536), LIMITS.sharedStringBytes / 65_536, 'more text than the limit of 128 MB'],
])('shared strings are limited in %s', (_, text, allowed, message) => {
  const strings = new SharedStrings();
  for (let count = 0; count < allowed; count++) strings.add(text);
  expect(() => strings.add(text)).toThrow(message);
});
