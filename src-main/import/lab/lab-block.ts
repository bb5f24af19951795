import { splitUnit } from '../cells/units.ts';
import type { Column } from '../layout/columns.ts';
import type { Frame } from '../layout/frame.ts';
import type { Block, TimeColumns } from '../layout/layout.ts';
import { collisions } from '../layout/long-block.ts';
import { pairQualities } from '../layout/quality.ts';
import { holdsResults, type LabRoles } from './lab-roles.ts';
import type { LabTimes } from './lab-times.ts';
import { LAB_KEYS, unaccented } from './lab-words.ts';

/** Each of their combinations is looked up in the historian. */
const MOST_FORMER_NAME_PARTS = 6;
/** Fewer rows at one time than this are retests. */
const FEWEST_COLLISIONS = 4;

const indexesOf = (columns: (Column | undefined)[]): number[] =>
  columns.flatMap((column) => (column ? [column.index] : []));

/** Whether each of `column`'s values goes with just one of `other`'s. */
function determines({ body }: Frame, column: number, other: number): boolean {
  const pairs = new Set(body.map((row) => `${row.text(column)}\n${row.text(other)}`));
  return pairs.size === new Set(body.map((row) => row.text(column))).size;
}

/** A serial number, which belongs to one time. A sample point comes again. */
const holdsSampleIds = (frame: Frame, column: Column, time: TimeColumns): boolean =>
  column.cells.every((cell) => /\d{4}|^\d+$/.test(cell)) && determines(frame, column.index, time.column);

/** Under a header that is not known: the only column of numbers that are no ids. */
function unnamedResult(frame: Frame, { unknown, unit }: LabRoles, time: TimeColumns): Column[] {
  const isId = (column: Column): boolean =>
    column.index + 1 !== unit?.index &&
    column.cells.every((cell) => /^\d+$/.test(cell)) &&
    holdsSampleIds(frame, column, time);
  const numbers = unknown.filter((column) => holdsResults(column) && !isId(column));
  return numbers.length === 1 ? numbers : [];
}

/** A component has one unit, and stands nearer to its result than the sample point does. */
function unnamedComponent(frame: Frame, texts: Column[], result: Column, unit?: Column): Column | undefined {
  const fitting = texts.filter(({ index }) => !unit || determines(frame, index, unit.index));
  const some = fitting.length > 0 ? fitting : texts;
  return some.findLast(({ index }) => index < result.index) ?? some.at(0);
}

/** Whether a table with a column of results is a lab's. `others` and `texts` are its columns that have no role. */
function isLabTable(roles: LabRoles, times: LabTimes, others: Column[], texts: Column[]): boolean {
  const { samplePoint, place, site, material, component, analysis, unit, results } = roles;
  const hasComponent = component.length + analysis.length > 0;
  if (samplePoint.length > 0 || (times.isCalledSampled && (times.hasLaterStep || hasComponent))) return true;
  // A rig's log has a `Test` and a `Result` too, beside its measurements.
  if (component.length === 0 && others.some(({ content }) => content === 'numbers')) return false;
  if (results.length === 0) return unit !== undefined && (hasComponent || times.reported !== null);
  if (
    analysis.length > 0 ||
    (hasComponent && results.some(({ key }) => LAB_KEYS.result.test(unaccented(key))))
  )
    return true;
  const isJudged = times.reported !== null || roles.qualifiers.length > 0 || roles.hasLabStatuses;
  // With any further name, `Location`, `Parameter` and `Value` may as well be a historian's.
  const isAtOnePlace = place.length + site.length + material.length === 1 && texts.length === 0;
  return hasComponent ? isJudged || isAtOnePlace : isJudged && unit !== undefined;
}

/** The block of a lab's table with a row for each result, or `null` if the table is not one. */
export function findLabBlock(
  frame: Frame,
  roles: LabRoles,
  times: LabTimes,
  isSchemeGiven: boolean,
): Block | null {
  const { samplePoint, place, site, material, analysis, method, unit, statuses } = roles;
  const { sampled: time, reported } = times;
  if (roles.tags.some(({ key }) => samplePoint.length === 0 || /^tag/.test(key))) return null;
  const mayLackHeader = roles.component.length > 0 || unit !== undefined;
  const results =
    roles.results.length > 0 || !mayLackHeader ? roles.results : unnamedResult(frame, roles, time);
  const result = results.find(({ content }) => content !== 'nothing') ?? results.at(0);
  if (!result) return null;

  const { values, qualitiesOf } = pairQualities(
    [result, ...roles.unknown.filter((column) => column !== result)],
    { isLong: true, hasValueColumn: true, isSchemeGiven },
  );
  const others = [...roles.tags, ...values].filter(
    (column) => column !== result && (column.content === 'nothing' || !holdsSampleIds(frame, column, time)),
  );
  const texts = others.filter(({ content }) => content === 'text');
  if (!isLabTable(roles, times, others, texts)) return null;

  const places = [...samplePoint, ...place, ...site, ...material];
  const components = [...roles.component, ...analysis];
  const component = components.at(0) ?? unnamedComponent(frame, texts, result, unit) ?? method.at(0);
  const isFilled = ({ cells }: Column): boolean => cells.length > frame.body.length / 2;
  const point =
    places.at(0) ?? texts.find((column) => column.index < (component?.index ?? 0) && isFilled(column));
  const names = [point, component].filter((column) => column !== undefined);
  if (names.length === 0) return null;

  const unnamed = (some: Column[]): Column[] => some.filter((column) => !names.includes(column));
  const variants = {
    site: unnamed([...place, ...site]).filter(({ key }) => !point || !key.startsWith(point.key)),
    analysis: unnamed(analysis.slice(0, 1)),
    method: unnamed(method.slice(0, 1)),
  };
  const known = [...names, ...Object.values(variants).flat()];
  const left = collisions(frame.body, time, known);
  const separates = (column: Column): boolean =>
    left >= Math.max(FEWEST_COLLISIONS, frame.body.length / 4) &&
    collisions(frame.body, time, [column, ...known]) < left / 2;
  const isBlankNeighbour = ({ content, index }: Column): boolean =>
    content === 'nothing' && Math.abs(index - result.index) === 1;
  const otherResults = results.filter((column) => column !== result);
  const limits = indexesOf([...roles.qualifiers, ...otherResults, ...others.filter(isBlankNeighbour)]);
  const formerParts = [...new Set([...known, ...places, ...roles.component, ...texts])];
  return {
    time,
    names: { columns: indexesOf(names), unit: unit?.index ?? null },
    values: [
      {
        column: result.index,
        name: '',
        unit: splitUnit(result.header).unit,
        qualities: [...limits.map((column) => ({ column, kind: 'limit' as const })), ...qualitiesOf(result)],
        fallbacks: indexesOf(otherResults),
      },
    ],
    lab: {
      reported,
      statuses,
      analysis: component === roles.component.at(0) ? (analysis.at(0)?.index ?? null) : null,
      variants: {
        site: indexesOf(variants.site),
        analysis: indexesOf(variants.analysis),
        method: indexesOf(variants.method),
        other: indexesOf(unnamed([...material, ...texts]).filter(separates)),
      },
      formerNameParts: indexesOf(formerParts.slice(0, MOST_FORMER_NAME_PARTS)).sort((a, b) => a - b),
    },
  };
}
