import type { InputFile } from '../bytes/input-file.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import type { Table } from '../table/table.ts';
import { unescapeText } from './cell-text.ts';
import { isTrue, type CellContext } from './cell-value.ts';
import { readStyleKinds } from './number-formats.ts';
import { Parts } from './parts.ts';
import { damaged } from './problems.ts';
import { readSharedStrings } from './shared-strings.ts';
import { SheetRows } from './sheet-rows.ts';
import { withoutPrefix } from './xml.ts';
import { isZip } from './zip-directory.ts';

interface Contents {
  visibleSheets: { name: string; id: string | undefined }[];
  is1904: boolean;
}

const SAVE_AGAIN = 'Save it as .xlsx or CSV.';
const NO_WORKBOOK = 'this is a zip archive or a document, not an Excel workbook.';

/** True for any zip, so that `openWorkbook` can say what else it is. */
export function isWorkbook(file: InputFile): boolean {
  return isZip(file);
}

/** The visible worksheets, in order: at least one. The file must stay open while their rows are read. */
export function openWorkbook(file: InputFile): { name: string; table: Table }[] {
  const parts = new Parts(file);
  const path = findWorkbookPart(parts);
  const { visibleSheets, is1904 } = readContents(parts, path);
  const links = parts.relationships(path);
  const linksById = new Map(links.map((link) => [link.id, link]));
  const pathOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.path;

  let context: CellContext | undefined;
  const sharedContext = (): CellContext =>
    (context ??= {
      strings: readSharedStrings(parts, pathOf('sharedStrings')),
      styleKinds: readStyleKinds(parts, pathOf('styles')),
      is1904,
    });

  const sheets = visibleSheets.flatMap(({ name, id = '' }) => {
    const link = linksById.get(id);
    if (!link) throw damaged(`the sheet ${quoted(name)} is missing`);
    if (link.kind !== 'worksheet') return [];
    const table: Table = {
      recognised: [
        { label: 'Format', value: 'Excel workbook (.xlsx)' },
        { label: 'Sheet', value: name },
      ],
      is1904,
      // A number typed as text with a comma tells nothing of the language it was typed in.
      usualMark: (seen) => (seen === '.' ? seen : null),
      rows: () => new SheetRows(parts, link.path, sharedContext()),
    };
    return [{ name, table }];
  });
  if (sheets.length === 0) throw new FileProblem('the workbook has no visible worksheet.');
  return sheets;
}

function findWorkbookPart(parts: Parts): string {
  if (parts.has('mimetype') && parts.has('content.xml'))
    throw new FileProblem(`this is an OpenDocument file (.ods). ${SAVE_AGAIN}`);
  const path = parts.relationships('').find((link) => link.kind === 'officeDocument')?.path;
  if (path === undefined) throw new FileProblem(`${NO_WORKBOOK} Unpack it, and choose the files inside.`);
  if (path.endsWith('.bin')) throw new FileProblem(`this is a binary Excel workbook (.xlsb). ${SAVE_AGAIN}`);
  return path;
}

function readContents(parts: Parts, path: string): Contents {
  const contents: Contents = { visibleSheets: [], is1904: false };
  parts.read(path, {
    open(element, attributes, parent) {
      if (parent === undefined && element !== 'workbook') throw new FileProblem(NO_WORKBOOK);
      // Excel writes a second `workbookPr` among its extensions.
      if (element === 'workbookPr' && parent === 'workbook') contents.is1904 = isTrue(attributes.date1904);
      if (element === 'sheet' && parent === 'sheets' && (attributes.state ?? 'visible') === 'visible') {
        const id = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id')?.[1];
        contents.visibleSheets.push({ name: unescapeText(attributes.name ?? ''), id });
      }
    },
  });
  return contents;
}
