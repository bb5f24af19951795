import type { NameAndUnit } from '../cells/units.ts';
import type { StoredRow } from '../table/table.ts';
import type { NumericTime } from '../time/numeric-time.ts';

export interface TimeColumns {
  column: number;
  /** `null` where times are written as dates. */
  numeric: NumericTime | null;
}

export interface ValueColumn extends NameAndUnit {
  column: number;
}

/** Values that share their time. */
export interface Block {
  time: TimeColumns;
  values: ValueColumn[];
}

export interface Layout {
  header: StoredRow;
  /** Rows before this line are titles, names and units. */
  firstDataLine: number;
  /** A row with more cells than this is not trusted. */
  width: number;
  blocks: Block[];
}
