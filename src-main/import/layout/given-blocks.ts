import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import type { ReadRole } from '../../../src-shared/sources/read-choices.ts';
import { splitUnit } from '../cells/units.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import type { Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { blank, rolesIn, type GivenRoles } from './given-roles.ts';
import { stemOf } from './header-words.ts';
import { columnsOfTime, type Block, type LabColumns, type QualityColumn } from './layout.ts';
import { headingOf, nameColumns } from './tag-names.ts';
import { describeTime } from './time-columns.ts';
import { ownersByPlace, type Group } from './time-groups.ts';

interface Request {
  frame: Frame;
  columns: Column[];
  stem: string;
  options: ReadOptions;
  given: GivenRoles;
  /** None, if the table could not be made out. */
  detected: Block[];
}

/** The user's roles over the detected ones. Naming a table's time takes that role from the column that had it. */
function mergeRoles({ columns, given, detected }: Request): ReadRole[] {
  const found = rolesIn(detected, columns.length);
  const isTimeReplaced =
    detected.length === 1 &&
    [...given].some(([i, role]) => role === 'time' && found[i] !== 'time' && columns[i].content !== 'clocks');
  return columns.map(({ index, content }) => {
    const usual = detected.length > 0 ? found[index] : undefined;
    const isWrittenTime = content === 'stamps' || content === 'clocks';
    if (usual === 'time' && isTimeReplaced) return given.get(index) ?? 'ignore';
    return given.get(index) ?? usual ?? (isWrittenTime ? 'time' : content === 'nothing' ? 'ignore' : 'value');
  });
}

/** A date and its clock are one time. Any further time stamps the values beside it. */
function groupByRole({ frame, columns, options }: Request, roles: ReadRole[]): Group[] {
  const timeColumns = columns.map((column) => {
    if (roles[column.index] !== 'time') return blank(column);
    return column.content === 'clocks' ? { ...column, header: `${column.header} time` } : column;
  });
  const marked = timeColumns.filter(({ index }) => roles[index] === 'time');
  const times = new Map<Column, Group['time']>();
  const taken = new Set<number>();
  const rank = ({ content }: Column): number =>
    ['stamps', 'numbers', 'text', 'clocks'].indexOf(content) >>> 0;
  for (const column of marked.toSorted((a, b) => rank(a) - rank(b) || a.index - b.index)) {
    if (taken.has(column.index)) continue;
    const free = timeColumns.map((other) => (taken.has(other.index) ? blank(other) : other));
    const time = describeTime(column, free, options);
    times.set(columns[column.index], time);
    for (const part of columnsOfTime(time)) taken.add(part);
  }
  const mains = [...times.keys()].sort((a, b) => a.index - b.index);
  if (mains.length === 0)
    throw new FileProblem('no column is read as the time (--columns).', frame.header.line);
  const data = columns.filter(({ index }) => !['time', 'ignore', 'detail'].includes(roles[index]));
  const owners = mains.length === 1 ? undefined : ownersByPlace(mains, data, new Map());
  return [...times]
    .sort(([a], [b]) => a.index - b.index)
    .map(([main, time]) => {
      const own = data.filter((column) => !owners || (owners.get(column) ?? mains[0]) === main);
      if (own.some(({ index }) => roles[index] === 'value')) return { time, columns: own };
      const name = quoted(main.header || `column ${main.index + 1}`);
      throw new FileProblem(
        `no column of values belongs to the time ${name} (--columns).`,
        frame.header.line,
      );
    });
}

/** A quality or a unit belongs to the value that it is named after, or else to the values just before it. */
function valuesServedBy(helper: Column, own: Column[], roles: ReadRole[]): Column[] {
  const values = own.filter(({ index }) => roles[index] === 'value');
  const namesake = values.findLast(
    ({ header }) => stemOf(header) !== '' && helper.header.toLowerCase().startsWith(stemOf(header)),
  );
  if (namesake) return [namesake];
  const before = values.filter(({ index }) => index < helper.index);
  if (before.length === 0) return values;
  const last = before[before.length - 1];
  if (roles[helper.index] === 'unit') return [last];
  const previous = own.findLast(({ index }) => index < last.index && roles[index] === 'quality');
  return before.filter(({ index }) => index > (previous?.index ?? -1));
}

function labAmong(lab: LabColumns, roles: ReadRole[]): LabColumns {
  const isDetail = (column: number): boolean => roles[column] === 'detail';
  return {
    reported: lab.reported && columnsOfTime(lab.reported).every(isDetail) ? lab.reported : null,
    statuses: lab.statuses.filter(({ column }) => roles[column] === 'quality'),
    analysis: lab.analysis !== null && isDetail(lab.analysis) ? lab.analysis : null,
    variants: Object.fromEntries(
      Object.entries(lab.variants).map(([trait, columns]) => [trait, columns.filter(isDetail)]),
    ),
    formerNameParts: [],
  };
}

/** The blocks of a table whose columns' roles the user has corrected. What was detected of the others still holds. */
export function blocksByRole(request: Request): Block[] {
  const { frame, columns, stem, detected } = request;
  const roles = mergeRoles(request);
  const groups = groupByRole(request, roles);
  const known = new Map(detected.flatMap(({ values }) => values.map((value) => [value.column, value])));
  const knownQualities = [...known.values()].flatMap(({ qualities }) => qualities);
  const isLongAlready = detected.some(({ names }) => names);
  const lab = groups.length === 1 && detected[0]?.lab ? labAmong(detected[0].lab, roles) : undefined;
  const fallbacksOf = (column: number): number[] =>
    roles[column] === 'value' ? (known.get(column)?.fallbacks.filter((i) => roles[i] === 'value') ?? []) : [];
  const fallbacks = new Set([...known.keys()].flatMap(fallbacksOf));

  const parts = groups.map(({ time, columns: own }) => {
    const withRole = (role: ReadRole): Column[] => own.filter(({ index }) => roles[index] === role);
    const tags = withRole('tag');
    const served = new Map(
      [...withRole('quality'), ...withRole('unit')].map((helper) => [
        helper,
        tags.length > 0 && withRole(roles[helper.index]).length === 1
          ? own
          : valuesServedBy(helper, own, roles),
      ]),
    );
    const qualitiesOf = (value: Column): QualityColumn[] =>
      withRole('quality').flatMap((helper): QualityColumn[] => {
        if (lab?.statuses.some(({ column }) => column === helper.index)) return [];
        const isIt = ({ column }: QualityColumn): boolean => column === helper.index;
        const found = knownQualities.find(isIt);
        const vouched = found && known.get(value.index)?.qualities;
        const applies = vouched ? vouched.some(isIt) : served.get(helper)?.includes(value);
        return applies ? [{ column: helper.index, kind: found?.kind ?? 'code' }] : [];
      });
    const values = withRole('value').filter(({ index }) => !fallbacks.has(index));
    const headings = values.map((column) => {
      const unit = withRole('unit').find((helper) => served.get(helper)?.includes(column));
      const heading = headingOf(frame, columns[time.column], column, groups.length > 1);
      return {
        ...heading,
        unit: unit?.cells[0] ?? column.unit,
        unitColumn: unit?.index,
        qualities: qualitiesOf(column),
      };
    });
    return { time, tags, units: withRole('unit'), headings };
  });

  const wide = parts.flatMap(({ tags, headings }) => (tags.length > 0 ? [] : headings));
  const named = nameColumns(wide, stem, frame.header.line);
  return parts.map(({ time, tags, units, headings }): Block => {
    if (tags.length === 0) {
      const values = named.splice(0, headings.length).map((value, i) => ({
        ...value,
        name: (!isLongAlready && known.get(value.column)?.name) || value.name,
        unitColumn: headings[i].unitColumn,
      }));
      return { time, names: null, values, ...(lab && { lab }) };
    }
    const values = headings.map(({ column, qualities }) => {
      const { name, unit } = splitUnit(columns[column].header || `column ${column + 1}`);
      const ending = headings.length > 1 ? `.${name}` : '';
      return { column, name: ending, unit, qualities, fallbacks: fallbacksOf(column) };
    });
    const names = { columns: tags.map(({ index }) => index), unit: units.at(0)?.index ?? null };
    return { time, names, values, ...(lab && { lab }) };
  });
}
