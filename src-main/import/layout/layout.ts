import type { NameAndUnit } from '../cells/units.ts';
import type { StoredRow } from '../table/table.ts';
import type { NumericTime } from '../time/numeric-time.ts';

/** A column that adds to a date: a clock, or a count of hours or milliseconds. */
export interface TimeAddend {
  column: number;
  /** Milliseconds per unit, or `null` for a clock. */
  scale: number | null;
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
}

export interface ValueColumn extends NameAndUnit {
  column: number;
  quality: number | null;
}

/** In a long table each row names its tag, and a value column's `name` is only an ending to that. */
export interface NameColumns {
  columns: number[];
  unit: number | null;
}

/** Values that share their time. A wide or long table has one block; a paired table has one for each tag. */
export interface Block {
  time: TimeColumns;
  names: NameColumns | null;
  values: ValueColumn[];
}

export interface Layout {
  header: StoredRow;
  /** Rows before this line are titles, names and units. */
  firstDataLine: number;
  /** A row with more cells than this is not trusted. */
  width: number;
  blocks: Block[];
  /** The names of the columns that give no samples. */
  ignored: string[];
}

export function columnsOfTime({ column, form, addends }: TimeColumns): number[] {
  return [
    column,
    ...(form.kind === 'parts' ? [form.month, form.day] : []),
    ...addends.map((addend) => addend.column),
  ];
}
