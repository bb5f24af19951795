import type { LabVariant } from '../../../src-shared/series/lab.ts';
import type { ReadRole } from '../../../src-shared/sources/read-choices.ts';
import type { QualityKind } from '../cells/quality.ts';
import type { NameAndUnit } from '../cells/units.ts';
import type { StoredRow } from '../table/table.ts';
import type { NumericTime } from '../time/numeric-time.ts';

/** A column that adds to a date: a clock, or a count of hours or milliseconds. */
export interface TimeAddend {
  column: number;
  /** Milliseconds per unit, or `null` for a clock. */
  scale: number | null;
  /** Of a clock with no colons, once its leading zeros are put back. */
  digits?: number;
}

export type TimeForm =
  | { kind: 'stamp' }
  | { kind: 'clock' }
  | { kind: 'number'; numeric: NumericTime }
  /** The time's column holds the year. */
  | { kind: 'parts'; month: number; day: number };

export interface TimeColumns {
  column: number;
  form: TimeForm;
  addends: TimeAddend[];
  /** From UTC, where the header gives it: `Time (UTC)`. */
  offset: number | null;
  /** A column of offsets from UTC. */
  offsetColumn: number | null;
  /** A column of AM and PM. */
  halfOfDayColumn: number | null;
}

export interface QualityColumn {
  column: number;
  kind: QualityKind;
  /** Told by its cells alone. */
  isInferred?: true;
}

export interface ValueColumn extends NameAndUnit {
  column: number;
  /** A value is good only if all of these say so. */
  qualities: QualityColumn[];
  /** Where the value stands if its own cell is blank or NULL: a database has a column for each type. */
  fallbacks: number[];
  /** In a wide table, a column that the user says gives the unit. */
  unitColumn?: number;
}

/** In a long table each row names its tag, and a value column's `name` is only an ending to that. */
interface NameColumns {
  columns: number[];
  unit: number | null;
}

/** Words such as `Rejected`; or a flag that says whether a result is approved, or rejected. */
export interface StatusColumn {
  column: number;
  kind: 'status' | 'approved' | 'rejected';
}

/** What a lab's table says of each result, besides its name, time and value. */
export interface LabColumns {
  reported: TimeColumns | null;
  statuses: StatusColumn[];
  /** It names the result where the component does not. */
  analysis: number | null;
  variants: Partial<Record<keyof LabVariant, number[]>>;
  /** Those that version 0.1 may have named the tag by. */
  formerNameParts: number[];
}

/** Values that share their time. A wide or long table has one block; a paired table has one for each tag. */
export interface Block {
  time: TimeColumns;
  names: NameColumns | null;
  values: ValueColumn[];
  lab?: LabColumns;
}

export interface Layout {
  header: StoredRow;
  /** The header as it is written, on one row or several. */
  headerRows: StoredRow[];
  titles: StoredRow[];
  /** The header's last row does not say which tags these are, as in `Time,Value`. */
  isNamedByTitle: boolean;
  /** Rows before this line are titles, names and units. */
  firstDataLine: number;
  /** A row with more cells than this is not trusted. */
  width: number;
  blocks: Block[];
  /** A row with fewer cells than this has lost some. */
  fewestCells: number;
  /** Version 0.1 may have made other tags of this table. */
  isRevised: boolean;
  /** What each column is read as. */
  roles: ReadRole[];
  /** The names of the columns that give no samples. */
  ignored: string[];
  warnings: string[];
}

export function columnsOfTime(time: TimeColumns): number[] {
  const { column, form, addends, offsetColumn, halfOfDayColumn } = time;
  return [
    column,
    ...(form.kind === 'parts' ? [form.month, form.day] : []),
    ...addends.map((addend) => addend.column),
    ...[offsetColumn, halfOfDayColumn].filter((other) => other !== null),
  ];
}
