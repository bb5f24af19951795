import { splitUnit, type NameAndUnit } from '../cells/units.ts';
import { FileProblem, quoted } from '../file-problem.ts';
import { LIMITS } from '../limits.ts';
import { roleOf } from '../loops/parameters.ts';
import { isUnnamed, type Column } from './columns.ts';
import type { Frame } from './frame.ts';
import { isBareRole, isTimeHeader, nameGuard, TIME_ENDING, VALUE_ENDING } from './header-words.ts';
import type { QualityColumn, ValueColumn } from './layout.ts';

export interface Heading {
  column: number;
  text: string;
  /** The column's cell in a row of units. */
  unit: string;
  qualities: QualityColumn[];
}

/** In a pair the tag's name may stand over its values, over its times, or a row higher. */
function pairedName({ titles }: Frame, time: Column, value: Column): string {
  const stem = time.header.replace(TIME_ENDING, '');
  if (!isUnnamed(value)) return value.header.replace(VALUE_ENDING, '') === stem ? stem : value.header;
  if (time.header !== '' && !isTimeHeader(time.header)) return stem;
  return titles.map((row) => row.text(value.index) || row.text(time.index)).findLast(Boolean) ?? value.header;
}

export function headingOf(
  frame: Frame,
  time: Column,
  value: Column,
  isPair: boolean,
): Omit<Heading, 'qualities'> {
  return {
    column: value.index,
    text: isPair ? pairedName(frame, time, value) : value.header,
    unit: value.unit,
  };
}

export function parseTagName(text: string, line: number): NameAndUnit {
  if (text.length > LIMITS.nameLength) {
    throw new FileProblem(
      `the name ${quoted(text)} is longer than the limit of ${LIMITS.nameLength} characters.`,
      line,
    );
  }
  return splitUnit(nameGuard.unprotect(text) ?? text);
}

/** Gives each column a name of its own. `stem` is the file's name without its extension. */
export function nameColumns(headings: Heading[], stem: string, line: number): ValueColumn[] {
  const columns = headings.map(({ column, text, unit, qualities }) => {
    const parsed = parseTagName(text || `${stem} column ${column + 1}`, line);
    return {
      column,
      qualities,
      fallbacks: [],
      name: parsed.name,
      unit: parsed.unit ?? (unit.replace(/^[[(](.*)[\])]$/, '$1') || null),
    };
  });

  const bare = columns.filter((_, i) => isBareRole(splitUnit(headings[i].text).name));
  const roles = bare.map(({ name }) => roleOf(name));
  if (roles.includes('pv') && roles.includes('op')) {
    for (const column of bare) column.name = `${stem}.${column.name.toUpperCase()}`;
  }

  for (const namesakes of Map.groupBy(columns, ({ name }) => name).values()) {
    if (namesakes.length === 1) continue;
    const differInUnit = new Set(namesakes.map(({ unit }) => unit)).size === namesakes.length;
    namesakes.forEach((column, i) => {
      if (differInUnit && column.unit) column.name += ` (${column.unit})`;
      else if (!differInUnit && i > 0) column.name += ` (column ${column.column + 1})`;
    });
  }
  return columns;
}
