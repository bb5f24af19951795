import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import { splitUnit } from '../cells/units.ts';
import { attempt, FileProblem, quoted } from '../file-problem.ts';
import { detectLab } from '../lab/detect-lab.ts';
import { withLongRoles, withoutLoggerColumns } from './column-roles.ts';
import { describeColumns, isUnnamed, type Column } from './columns.ts';
import { doubtfulNameWarnings } from './doubtful-names.ts';
import { refuseRoundedTimes, unappliedZoneWarnings } from './doubtful-times.ts';
import type { Frame } from './frame.ts';
import { blocksByRole } from './given-blocks.ts';
import { findGivenRoles, rolesIn } from './given-roles.ts';
import { isBareRole, isTimeHeader } from './header-words.ts';
import type { Block, Layout } from './layout.ts';
import { findLongBlock } from './long-block.ts';
import { isQualifier, withQualifiers } from './qualifiers.ts';
import { pairQualities } from './quality.ts';
import { headingOf, nameColumns, parseTagName, type Heading } from './tag-names.ts';
import { groupByTime, type Group } from './time-groups.ts';
import { findTitleName } from './title-name.ts';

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
      ...headingOf(
        frame,
        columns[time.column],
        column,
        isPair && (groups.length > 1 || column.key !== 'value'),
      ),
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

interface Detected {
  blocks: Block[];
  /** Columns of data that no time stamps. */
  unowned: Column[];
  isRevised: boolean;
}

function detectBlocks(
  frame: Frame,
  columns: Column[],
  stem: string,
  options: ReadOptions,
  asFormerly: boolean,
): Detected {
  const read = (group: Group): Block => plainBlocks(frame, columns, [group], stem, options)[0];
  const lab = detectLab(frame, columns, options, read);
  const { groups, unowned } = lab ? { groups: [], unowned: [] } : groupByTime(frame, columns, options);
  const byHeader = lab ? [lab] : plainBlocks(frame, columns, groups, stem, options);
  const revise = (): Block[] => {
    if (groups.length === 1)
      return [withTitleName(reviseBlock(byHeader[0], groups[0], frame, read), frame, columns, stem)];
    const data = groups.map(withoutLoggerColumns);
    return data.every((group, i) => group === groups[i])
      ? byHeader
      : plainBlocks(frame, columns, data, stem, options);
  };
  const blocks = asFormerly ? byHeader : revise();
  return { blocks, unowned, isRevised: blocks[0] !== byHeader[0] };
}

/** What is detected, unless the user has given some column another role. */
function findBlocks(
  frame: Frame,
  columns: Column[],
  stem: string,
  options: ReadOptions,
  asFormerly: boolean,
): Detected {
  const given = findGivenRoles(frame, columns, options);
  const detect = (): Detected => detectBlocks(frame, columns, stem, options, asFormerly);
  if (given.size === 0) return detect();
  const found = attempt(detect);
  const detected = found instanceof FileProblem ? [] : found.blocks;
  const roles = rolesIn(detected, columns.length);
  if (!(found instanceof FileProblem) && [...given].every(([i, role]) => roles[i] === role))
    return { ...found, unowned: found.unowned.filter(({ index }) => !given.has(index)) };
  const blocks = blocksByRole({ frame, columns, stem, options, given, detected });
  return { blocks, unowned: [], isRevised: false };
}

/** `stem` is the file's name without its extension. `asFormerly` gives the tags that version 0.1 made. */
export function detectLayout(frame: Frame, stem: string, options: ReadOptions, asFormerly = false): Layout {
  const { header, headerRows, titles, body } = frame;
  const columns = describeColumns(frame);
  const { blocks, unowned, isRevised } = findBlocks(frame, columns, stem, options, asFormerly);
  for (const { time } of blocks) refuseRoundedTimes(columns[time.column], body[0].line);
  const long = blocks.some(({ names }) => names);
  if (blocks.every(({ values }) => values.length === 0)) {
    throw new FileProblem('there is a time column but no column of data.', header.line);
  }
  const roles = rolesIn(blocks, columns.length);
  const ignored = columns
    .filter((column) => roles[column.index] === 'ignore' && column.header !== '')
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
    isRevised: !options.columns?.length && (frame.former !== undefined || isRevised),
    blocks,
    roles,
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
