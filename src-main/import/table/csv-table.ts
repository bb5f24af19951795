import { detectEncoding, utf8Blocks } from '../bytes/encoding.ts';
import type { InputFile } from '../bytes/input-file.ts';
import type { DecimalMark } from '../cells/number.ts';
import { CsvRows } from './csv-rows.ts';
import { detectSeparator, SEPARATORS } from './separator.ts';
import type { Rows, Table } from './table.ts';

export function openCsv(file: InputFile): Table {
  const encoding = detectEncoding(file);
  const rows = (separator: string, mark: DecimalMark | null): Rows =>
    new CsvRows(utf8Blocks(file, encoding), separator, mark);
  const separator = detectSeparator((candidate) => rows(SEPARATORS[candidate], null));
  return {
    recognised: [
      { label: 'Encoding', value: encoding.name },
      { label: 'Separator', value: separator },
    ],
    // Spreadsheets write semicolons exactly where the comma is the decimal mark.
    usualMark: (seen) => ((separator === 'semicolon') === (seen === ',') ? seen : null),
    rows: (mark) => rows(SEPARATORS[separator], mark),
  };
}
