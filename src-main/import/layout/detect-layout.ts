import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { splitUnit } from '../cells/units.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { detectLab } from '../lab/detect-lab.ts';
import { withLongRoles, withoutLoggerColumns } from './column-roles.ts';
import { describeColumns, isUnnamed, type Column } from './columns.ts';
import { doubtfulNameWarnings } from './doubtful-names.ts';
import { refuseRoundedTimes, unappliedZoneWarnings } from './doubtful-times.ts';
import type { Frame } from './frame.ts';
import { isBareRole, isTimeHeader, TIME_ENDING, VALUE_ENDING } from './header-words.ts';
import { columnsOfTime, type Block, type Layout } from './layout.ts';
import { findLongBlock } from './long-block.ts';
import { isQualifier, withQualifiers } from './qualifiers.ts';
import { pairQualities } from './quality.ts';
import { nameColumns, parseTagName, type Heading } from './tag-names.ts';
import { groupByTime, type Group } from './time-groups.ts';
import { findTitleName } from './title-name.ts';

/** In a pair the tag's name may stand over its values, over its times, or a row higher. */
function pairedName({ titles }: Frame, time: Column, value: Column): string {
  const stem = time.header.replace(TIME_ENDING, '');
  if (!isUnnamed(value)) return value.header.replace(VALUE_ENDING, '') === stem ? stem : value.header;
  if (time.header !== '' && !isTimeHeader(time.header)) return stem;
  return titles.map((row) => row.text(value.index) || row.text(time.index)).findLast(Boolean) ?? value.header;
}

function wideBlocks(
  frame: Frame,
  columns: Column[],
  groups: Group[],
  stem: string,
  isSchemeGiven: boolean,
): Block[] {
  const headings = groups.map(({ time, columns: own }) => {
    const hasValueColumn = own.some(isUnnamed);
    const { values, qualitiesOf } = pairQualities(own, { isLong: false, hasValueColumn, isSchemeGiven });
    const isPair = groups.length > 1 || (values.length === 1 && !isTimeHeader(columns[time.column].header));
    return values.map((column): Heading => ({
      column: column.index,
      text:
        isPair && (groups.length > 1 || column.key !== 'value')
          ? pairedName(frame, columns[time.column], column)
          : column.header,
      unit: column.unit,
      qualities: qualitiesOf(column),
    }));
  });
  const named = nameColumns(headings.flat(), stem, frame.header.line);
  return groups.map(({ time }, i) => ({ time, names: null, values: named.splice(0, headings[i].length) }));
}

function plainBlocks(
  frame: Frame,
  columns: Column[],
  all: Group[],
  stem: string,
  options: ReadOptions,
): Block[] {
  const isSchemeGiven = options.quality !== undefined;
  const qualifiers = all.map((group) => (group.columns.length > 1 ? group.columns.filter(isQualifier) : []));
  const groups = all.map(({ time, columns: own }, i) => ({
    time,
    columns: own.filter((column) => !qualifiers[i].includes(column)),
  }));
  const long = groups.length === 1 && findLongBlock(groups[0], frame, isSchemeGiven);
  const blocks = long ? [long] : wideBlocks(frame, columns, groups, stem, isSchemeGiven);
  return blocks.map((block, i) => withQualifiers(block, qualifiers[i], columns));
}

function columnsRead({ time, names, values, lab }: Block): (number | null)[] {
  return [
    ...columnsOfTime(time),
    ...(names ? [...names.columns, names.unit] : []),
    ...values.flatMap(({ column, fallbacks, qualities }) => [
      column,
      ...fallbacks,
      ...qualities.map((quality) => quality.column),
    ]),
    ...(lab?.reported ? columnsOfTime(lab.reported) : []),
    ...(lab ? [...lab.statuses.map(({ column }) => column), ...Object.values(lab.variants).flat()] : []),
  ];
}

/** The one column of a table such as `Time,Value` is named by the title; with no header, failing that, by the file. */
function withTitleName(block: Block, frame: Frame, columns: Column[], stem: string): Block {
  const [value, ...others] = block.values;
  if (!value || others.length > 0 || block.names || !isUnnamed(columns[value.column])) return block;
  const text = findTitleName(frame.titles) ?? (frame.headerRows.length === 0 ? stem : undefined);
  if (text === undefined) return block;
  const { name, unit } = parseTagName(text, frame.header.line);
  return { ...block, values: [{ ...value, name, unit: value.unit ?? unit }] };
}

/** What the cells and titles show of a table with one time, beyond what its header says. */
function reviseBlock(block: Block, group: Group, frame: Frame, read: (group: Group) => Block): Block {
  const data = withoutLoggerColumns(group);
  const revised = (block.names ? null : withLongRoles(data, frame.body)) ?? data;
  return revised === group ? block : read(revised);
}

/** `stem` is the file's name without its extension. `asFormerly` gives the tags that version 0.1 made. */
export function detectLayout(frame: Frame, stem: string, options: ReadOptions, asFormerly = false): Layout {
  const { header, headerRows, titles, body } = frame;
  const columns = describeColumns(frame);
  const read = (group: Group): Block => plainBlocks(frame, columns, [group], stem, options)[0];
  const lab = detectLab(frame, columns, options, read);
  const { groups, unowned } = lab ? { groups: [], unowned: [] } : groupByTime(frame, columns, options);
  for (const { time } of lab ? [lab] : groups) refuseRoundedTimes(columns[time.column], body[0].line);
  const byHeader = lab ? [lab] : plainBlocks(frame, columns, groups, stem, options);
  const blocks =
    groups.length === 1 && !asFormerly
      ? [withTitleName(reviseBlock(byHeader[0], groups[0], frame, read), frame, columns, stem)]
      : byHeader;
  const long = blocks.some(({ names }) => names);
  if (blocks.every(({ values }) => values.length === 0)) {
    throw new FileProblem('there is a time column but no column of data.', header.line);
  }
  const used = new Set(blocks.flatMap(columnsRead));
  const ignored = columns
    .filter((column) => !used.has(column.index) && column.header !== '')
    .map((column) => column.header);
  const wideValues = long ? [] : blocks.flatMap(({ values }) => values);
  // LabVIEW heads a column of comments, and leaves it out of the rows that have none.
  const endsInComment = /^comments?$/.test(columns[header.cells.length - 1]?.key ?? '');
  const namesNoTag = (column: Column): boolean =>
    isUnnamed(column) || isBareRole(splitUnit(column.header).name);
  return {
    header,
    headerRows,
    titles,
    isNamedByTitle:
      !long && (headerRows.length > 1 || wideValues.every(({ column }) => namesNoTag(columns[column]))),
    firstDataLine: body[0].line,
    width: columns.length,
    fewestCells: (headerRows.length > 0 ? header.cells.length : header.width) - Number(endsInComment),
    isRevised: frame.former !== undefined || blocks[0] !== byHeader[0],
    blocks,
    ignored,
    warnings: [
      ...unowned.map(
        (column) =>
          `The column ${quoted(column.header || String(column.index + 1))} was not read: no column of times belongs to it.`,
      ),
      ...doubtfulNameWarnings(frame, wideValues, columns),
      ...unappliedZoneWarnings(blocks[0].time, columns),
    ],
  };
}
