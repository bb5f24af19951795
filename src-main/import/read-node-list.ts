import { newTagName } from '../../src-shared/api/methods/fields.ts';
import type { NodeTag } from '../../src-shared/servers/servers.ts';
import { InputFile } from './bytes/input-file.ts';
import { formulaGuard } from './cells/guard.ts';
import { FileProblem, namingFile, quoted } from './file-problem.ts';
import type { SourceFile } from './plant-export.ts';
import { findList, rowsUnder } from './table/list-table.ts';
import type { StoredRow } from './table/table.ts';

interface Header {
  row: StoredRow;
  node: number;
  tag: number;
}

function findHeader(head: StoredRow[]): Header | undefined {
  return head
    .map((row) => ({
      row,
      node: row.cells.findIndex((cell) => /^node[ _]?(id)?$/i.test(cell)),
      tag: row.cells.findIndex((cell) => /^tag[ _]?(name)?$/i.test(cell)),
    }))
    .find(({ node, tag }) => node >= 0 && tag >= 0);
}

function readRow(row: StoredRow, header: Header): NodeTag {
  if (row.cells.length > header.row.width)
    throw new FileProblem('there are more cells than headers. Put the node id in double quotes.', row.line);
  const node = row.text(header.node);
  if (node === '') throw new FileProblem('the node is blank.', row.line);
  const tag = newTagName.safeParse(formulaGuard.unprotect(row.text(header.tag)) ?? row.text(header.tag));
  if (!tag.success)
    throw new FileProblem(`${quoted(node)} has no usable tag. ${tag.error.issues[0].message}`, row.line);
  return { node, tag: tag.data };
}

function readList(file: InputFile): NodeTag[] {
  const example = 'One has the headers node and tag, and then rows such as ns=2;s=FIC101.PV,FIC101.PV.';
  const { table, header } = findList(file, {}, findHeader, `this is no list of nodes. ${example}`);
  const lines = { node: new Map<string, number>(), tag: new Map<string, number>() };
  const nodes = rowsUnder(table, header.row, 'a list of nodes').map((row) => {
    const read = readRow(row, header);
    for (const field of ['node', 'tag'] as const) {
      const earlier = lines[field].get(read[field]);
      if (earlier)
        throw new FileProblem(`the ${field} ${quoted(read[field])} is also on line ${earlier}.`, row.line);
      lines[field].set(read[field], row.line);
    }
    return read;
  });
  if (nodes.length === 0) throw new FileProblem('there is a header but no node under it.', header.row.line);
  return nodes;
}

/** The OPC UA nodes that a CSV file or a workbook lists, each with its tag. */
export function readNodeList({ path, name }: SourceFile): NodeTag[] {
  return namingFile(name, () => {
    const file = new InputFile(path);
    try {
      return readList(file);
    } finally {
      file.close();
    }
  });
}
