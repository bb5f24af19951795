import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { InputFile } from '../../../src-main/import/bytes/input-file.ts';
import { FileProblem } from '../../../src-main/import/file-problem.ts';
import { StoredRow, type Table } from '../../../src-main/import/table/table.ts';
import { openWorkbook } from '../../../src-main/import/workbook/open-workbook.ts';
import { scratchFile } from '../../support/scratch.ts';

export type PartTexts = Record<string, string | Uint8Array>;

export const SHEET = 'xl/worksheets/sheet1.xml';

export function fixture(name: string): Buffer {
  return readFileSync(new URL(`../../fixtures/workbooks/${name}`, import.meta.url));
}

export function links(targets: Record<string, string>): string {
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const list = Object.entries(targets).map(
    ([kind, target]) => `<Relationship Id="${kind}" Type="${type}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${list.join('')}</Relationships>`;
}

export function zip(parts: PartTexts, level: 0 | 1 = 1): Buffer {
  const entries = Object.entries(parts).map(([name, part]) => [
    name,
    typeof part === 'string' ? strToU8(part) : part,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: new Date(2026, 0, 1) }));
}

/** A workbook of one sheet with these rows. `parts` replace or add to its parts. */
export function workbook(rows: string, parts: PartTexts = {}, level: 0 | 1 = 1): Buffer {
  const standard = {
    '_rels/.rels': links({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml': '<workbook><sheets><sheet name="Data" r:id="worksheet"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': links({
      worksheet: 'worksheets/sheet1.xml',
      sharedStrings: 'sharedStrings.xml',
      styles: 'styles.xml',
    }),
    'xl/styles.xml': '<styleSheet/>',
    [SHEET]: `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  return zip({ ...standard, ...parts }, level);
}

const FIELD_OFFSETS = { flags: 8, method: 10, packedBytes: 20, unpackedBytes: 24 };

/** Changes what the zip's directory states about a part. */
export function stating(
  bytes: Buffer,
  part: string,
  field: keyof typeof FIELD_OFFSETS,
  value: number,
): Buffer {
  const entry = bytes.lastIndexOf(part) - 46;
  bytes.writeUIntLE(value, entry + FIELD_OFFSETS[field], field.endsWith('Bytes') ? 4 : 2);
  return bytes;
}

export function fileOf(bytes: Buffer | string, name = 'export.xlsx'): InputFile {
  const file = new InputFile(scratchFile(bytes, name));
  onTestFinished(() => file.close());
  return file;
}

export function firstTable(bytes: Buffer): Table {
  return openWorkbook(fileOf(bytes))[0].table;
}

/** Each row's texts, by its line. */
export function textsOf(table: Table): Record<number, string[]> {
  const texts: Record<number, string[]> = {};
  for (const rows = table.rows('.'); rows.next();) texts[rows.line] = new StoredRow(rows).cells;
  return texts;
}

export const read = (bytes: Buffer): Record<number, string[]> => textsOf(firstTable(bytes));

export function problemOf(bytes: Buffer): FileProblem {
  try {
    read(bytes);
  } catch (error) {
    if (error instanceof FileProblem) return error;
    throw error;
  }
  throw new Error('The workbook was read.');
}
