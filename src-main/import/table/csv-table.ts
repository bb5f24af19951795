import iconv from 'iconv-lite';
import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { USUAL_CODE_PAGE } from '../bytes/code-page.ts';
import { detectEncoding, utf8Blocks } from '../bytes/encoding.ts';
import type { InputFile } from '../bytes/input-file.ts';
import type { DecimalMark } from '../cells/number.ts';
import { LIMITS } from '../limits.ts';
import { detectAlignment, withTabs } from './aligned-columns.ts';
import { CsvRows } from './csv-rows.ts';
import { detectSeparator, SEPARATORS } from './separator.ts';
import type { Position, Rows, RowsAhead, Table } from './table.ts';

export function openCsv(file: InputFile, options: ReadOptions): Table {
  const encoding = detectEncoding(file, options.encoding);
  const rows = (separator: string, mark: DecimalMark | null, start?: Position, ahead?: RowsAhead): Rows => {
    const offset = start?.offset ?? encoding.markBytes;
    const scanned = encoding.name === 'utf-8' ? ahead?.(offset, separator, mark) : undefined;
    return new CsvRows(utf8Blocks(file, encoding, offset), separator, mark, start?.line, scanned);
  };
  const found = options.separator ?? detectSeparator((candidate) => rows(SEPARATORS[candidate], null));
  // Decimal commas among aligned columns pass for separators.
  const mayBeAligned = found === 'space' || (found === 'comma' && !options.separator);
  const alignment = mayBeAligned ? detectAlignment(utf8Blocks(file, encoding)) : null;
  const separator = alignment ? 'space' : found;
  const isGuessed =
    !options.encoding && !encoding.name.startsWith('utf') && encoding.name !== USUAL_CODE_PAGE;
  return {
    recognised: [
      { label: 'Encoding', value: encoding.name },
      { label: 'Separator', value: separator },
    ],
    warnings: isGuessed
      ? [`The text seems to be ${encoding.name}. If names look wrong, choose another encoding (--encoding).`]
      : [],
    // Spreadsheets write semicolons exactly where the comma is the decimal mark.
    usualMark: (seen) => ((separator === 'semicolon') === (seen === ',') ? seen : null),
    rows: (mark, start, ahead) =>
      alignment
        ? new CsvRows(withTabs(utf8Blocks(file, encoding, start?.offset), alignment), '\t', mark, start?.line)
        : rows(SEPARATORS[separator], mark, start, ahead),
  };
}

/** The byte after the file's last line end. */
export function endOfLastLine(file: InputFile, options: ReadOptions): number {
  const { name, markBytes } = detectEncoding(file, options.encoding);
  const ends = ['\n', '\r'].map((end) => iconv.encode(end, name));
  const step = ends[0].length;
  for (const reach of [4096, LIMITS.lineBytes]) {
    const start = Math.max(markBytes, file.size - (file.size % step) - reach);
    const tail = file.read(start, reach);
    for (let end = tail.length - (tail.length % step); end >= step; end -= step) {
      if (ends.some((bytes) => tail.compare(bytes, 0, step, end - step, end) === 0)) return start + end;
    }
  }
  return markBytes;
}
