import { splitUnit } from '../cells/units.ts';
import type { StoredRow } from '../table/table.ts';
import type { Column } from './columns.ts';
import { KEYS } from './header-words.ts';
import { columnsOfTime, type Block, type TimeColumns } from './layout.ts';
import { pairQualities } from './quality.ts';

/** The block of a table with one row for each sample, or `null` if the columns are tags. */
export function findLongBlock(time: TimeColumns, columns: Column[], body: StoredRow[]): Block | null {
  const plain = columns.filter(({ header }) => !header.startsWith("'"));
  const matching = (pattern: RegExp): Column[] =>
    plain.filter(({ key, content }) => pattern.test(key) && content !== 'nothing');
  const called = plain.filter(({ key }) => KEYS.value.test(key));
  const main = called.find(({ key }) => key !== 'result') ?? called.at(0);
  const holders = main ? [main] : plain.filter(({ key }) => KEYS.typedValue.test(key));
  const { values, qualityOf } = pairQualities(columns, true);
  const unit = matching(KEYS.unit).at(0);
  const texts = values.filter(
    (column) => column.content === 'text' && column !== unit && !holders.includes(column),
  );

  const tags = matching(KEYS.tag).sort((a, b) => Number(b.content === 'text') - Number(a.content === 'text'));
  const separates = (column: Column): boolean =>
    collisions(body, time, [column]) < collisions(body, time, []);
  const name =
    tags.find((column) => column.content === 'text' || holders.length > 0) ??
    matching(KEYS.name).find(
      (column) => holders.length > 0 || (column.content === 'text' && separates(column)),
    ) ??
    (holders.length > 0 ? texts.find(separates) : undefined);
  if (!name) return null;

  // Two sites or two hosts may each have a tag of this name. What tells them apart joins the name.
  const names = [name];
  const qualifiers = values.filter(
    (column) => texts.includes(column) && column !== name && holders.length > 0,
  );
  for (const column of qualifiers) {
    if (collisions(body, time, [column, ...names]) < collisions(body, time, names) / 2)
      names.splice(-1, 0, column);
  }

  const rest = values.filter((column) => column !== name && column !== unit && !KEYS.index.test(column.key));
  const isWholeName = holders.length > 0 || rest.length === 1;
  return {
    time,
    names: { columns: names.map(({ index }) => index), unit: unit?.index ?? null },
    values: (holders.length > 0 ? holders : rest).map((column) => ({
      column: column.index,
      name: isWholeName ? '' : `.${splitUnit(column.header).name}`,
      unit: splitUnit(column.header).unit,
      quality: qualityOf.get(column)?.index ?? null,
    })),
  };
}

/** How many rows repeat an earlier row's time and names. */
function collisions(body: StoredRow[], time: TimeColumns, names: Column[]): number {
  const keyColumns = [...columnsOfTime(time), ...names.map(({ index }) => index)];
  return (
    body.length - new Set(body.map((row) => keyColumns.map((column) => row.text(column)).join('\n'))).size
  );
}
