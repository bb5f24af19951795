import type { ReadOptions } from '../../src-shared/api/inputs.ts';
import { formatCount } from '../../src-shared/format.ts';
import type { Recognised } from '../../src-shared/imports.ts';
import { findDecimalMarks, type DecimalMarks } from './layout/decimal-marks.ts';
import { detectLayout } from './layout/detect-layout.ts';
import type { Layout } from './layout/layout.ts';
import { TimeReader } from './series/time-reader.ts';
import { readHead, type Table } from './table/table.ts';
import { Zone } from './time/zone.ts';

/** All that is decided about a file before its samples are read. */
export interface Plan {
  layout: Layout;
  marks: DecimalMarks;
  zone: Zone;
  newestFirst: boolean;
  recognised: Recognised[];
}

export function planReading(table: Table, stem: string, options: ReadOptions): Plan {
  const zone = new Zone(options.timezone);
  const head = readHead(table.rows(null));
  const layout = detectLayout(head, stem);
  const marks = findDecimalMarks(table, layout);
  const [{ time, values }] = layout.blocks;
  const reader = new TimeReader(time, marks.file);
  const times = head.map((row) => reader.read(row)).filter(Number.isFinite);
  const trend = times.slice(1).reduce((sum, later, i) => sum + Math.sign(later - times[i]), 0);
  const recognised = [
    ...table.recognised,
    { label: 'Decimal mark', value: marks.file === '.' ? 'point' : 'comma' },
    { label: 'Layout', value: `wide, ${formatCount(values.length, 'column')} of data` },
    { label: 'Time', value: time.numeric?.description ?? 'date and time' },
    ...(reader.isLocal ? [{ label: 'Time zone', value: zone.name }] : []),
  ];
  return { layout, marks, zone, newestFirst: trend < 0, recognised };
}
