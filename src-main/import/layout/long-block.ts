import { splitUnit } from '../cells/units.ts';
import { isNull } from '../cells/words.ts';
import type { StoredRow } from '../table/table.ts';
import { holdsUnits, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { keyOf, KEYS, TIME_ENDING } from './header-words.ts';
import { columnsOfTime, type Block, type TimeColumns } from './layout.ts';
import { pairQualities } from './quality.ts';
import type { Group } from './time-groups.ts';

/** Beside `IP_TREND_TIME`, `IP_TREND_VALUE` is the value. */
function withoutPrefix(columns: Column[], timeHeader: string): Column[] {
  const prefix = TIME_ENDING.test(timeHeader) ? keyOf(timeHeader.replace(TIME_ENDING, '')) : '';
  return columns.map((column) => {
    const key = column.key.slice(prefix.length);
    const isKnown = [KEYS.value, KEYS.quality, KEYS.unit].some((pattern) => pattern.test(key));
    return column.key.startsWith(prefix) && isKnown ? { ...column, key } : column;
  });
}

/** The columns that hold a row's value. Where there are `fallbacks`, the first that is filled counts. */
function findHolders(columns: Column[], body: StoredRow[]): { holders: Column[]; fallbacks: Column[] } {
  const called = columns.filter(({ key }) => KEYS.value.test(key));
  const main = called.find(({ key }) => key !== 'result') ?? called.at(0);
  const typed = columns.filter(({ key }) => KEYS.typedValue.test(key));
  if (main) return { holders: [main], fallbacks: typed };
  const takeTurns = body.every(
    (row) => typed.filter(({ index }) => row.text(index) !== '' && !isNull(row.text(index))).length <= 1,
  );
  return takeTurns
    ? { holders: typed.slice(0, 1), fallbacks: typed.slice(1) }
    : { holders: typed, fallbacks: [] };
}

/** Names such as `pH` and `RH` look like units too, but only they tell the rows of one time apart. */
function findUnitColumn(columns: Column[], body: StoredRow[], time: TimeColumns): Column | undefined {
  const texts = columns.filter(({ content, key }) => content === 'text' && !KEYS.value.test(key));
  const mayName = ({ key }: Column): boolean =>
    [KEYS.tag, KEYS.localTag, KEYS.name, KEYS.attribute].some((pattern) => pattern.test(key));
  const unit = texts.find((column) => !mayName(column) && holdsUnits(column));
  const others = texts.filter((column) => column !== unit);
  return others.length > 0 && collisions(body, time, others) === collisions(body, time, texts)
    ? unit
    : undefined;
}

/** The block of a table with one row for each sample, or `null` if the columns are tags. */
export function findLongBlock(group: Group, { header, body }: Frame, isSchemeGiven: boolean): Block | null {
  const { time } = group;
  const columns = withoutPrefix(group.columns, header.text(time.column));
  const plain = columns.filter((column) => !column.header.startsWith("'"));
  const matching = (pattern: RegExp): Column[] =>
    plain.filter(({ key, content }) => pattern.test(key) && content !== 'nothing');
  const { holders, fallbacks } = findHolders(plain, body);
  const hasValueColumn = holders.length > 0;
  const { values, qualitiesOf } = pairQualities(columns, { isLong: true, hasValueColumn, isSchemeGiven });
  const unit = matching(KEYS.unit).at(0) ?? (hasValueColumn ? findUnitColumn(values, body, time) : undefined);
  const texts = values.filter(
    (column) => column.content === 'text' && column !== unit && ![...holders, ...fallbacks].includes(column),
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
    const halvesCollisions = collisions(body, time, [column, ...names]) < collisions(body, time, names) / 2;
    if (halvesCollisions || KEYS.attribute.test(column.key)) names.push(column);
  }
  // InfluxDB writes the field, such as `pv`, ahead of what it belongs to.
  names.sort((a, b) => Number(a.key === 'field') - Number(b.key === 'field') || a.index - b.index);

  const rest = values.filter((column) => column !== name && column !== unit && !KEYS.index.test(column.key));
  const isWholeName = holders.length > 0 || rest.length === 1;
  return {
    time,
    names: { columns: names.map(({ index }) => index), unit: unit?.index ?? null },
    values: (holders.length > 0 ? holders : rest).map((column) => ({
      column: column.index,
      name: isWholeName ? '' : `.${splitUnit(column.header).name}`,
      unit: splitUnit(column.header).unit,
      qualities: qualitiesOf(column),
      fallbacks: fallbacks.map(({ index }) => index),
    })),
  };
}

/** How many rows repeat an earlier row's time and names. */
export function collisions(body: StoredRow[], time: TimeColumns, names: Column[]): number {
  const keyColumns = [...columnsOfTime(time), ...names.map(({ index }) => index)];
  return (
    body.length - new Set(body.map((row) => keyColumns.map((column) => row.text(column)).join('\n'))).size
  );
}
