import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import type { Recognised } from '../../src-shared/sources/imports.ts';
import { COLUMN_ROLES, READ_CHOICES } from '../../src-shared/sources/read-choices.ts';
import type { QualityScheme } from './cells/quality.ts';
import { detectLayout } from './layout/detect-layout.ts';
import type { Frame } from './layout/frame.ts';
import { columnsOfTime, type Layout, type TimeColumns } from './layout/layout.ts';
import { TimeReader } from './series/time-reader.ts';
import { findDateOrder, type DateReading } from './survey/date-order.ts';
import { findDecimalMarks, type DecimalMarks } from './survey/decimal-marks.ts';
import { groupedThousandsWarnings } from './survey/grouped-thousands.ts';
import { findQualityScheme } from './survey/quality-scheme.ts';
import { surveyTimes } from './survey/row-order.ts';
import { findHeaderZone, findStatedZone } from './survey/stated-zone.ts';
import { originWarnings, withSerialsFrom1904 } from './survey/time-origin.ts';
import { readHead, type Table } from './table/table.ts';
import { Zone } from './time/zone.ts';

/** All that is decided about a file before its samples are read. */
export interface Plan {
  layout: Layout;
  marks: DecimalMarks;
  dates: DateReading;
  quality: QualityScheme | null;
  zone: Zone;
  newestFirst: boolean;
  recognised: Recognised[];
  warnings: string[];
}

export interface PlanRequest {
  table: Table;
  frame: Frame;
  /** The file's name without its extension. */
  stem: string;
  options: ReadOptions;
  /** An earlier reading met a number with a decimal mark. */
  isMarkNeeded: boolean;
  /** Plan for the tags that version 0.1 made. */
  asFormerly?: boolean;
  report(fraction: number): void;
}

export function planReading(request: PlanRequest): Plan {
  const { table, frame, stem, options, isMarkNeeded, asFormerly, report } = request;
  const chosenZone = new Zone(options.timezone);
  const detected = detectLayout(frame, stem, options, asFormerly);
  const layout = table.is1904 ? withSerialsFrom1904(detected) : detected;
  // A frame that was cut at the given header line has no titles.
  const stated =
    findHeaderZone(frame, layout) ??
    findStatedZone(
      options.headerLine
        ? readHead(table.rows(null)).filter(({ line }) => line < frame.header.line)
        : frame.titles,
    );
  const zone = stated.name ? new Zone(stated.name) : chosenZone;
  const subject = { table, layout, report };
  const marks = findDecimalMarks(subject, options.decimal, isMarkNeeded);
  const dates = findDateOrder(subject, options.dateOrder);
  const quality = findQualityScheme(subject, options.quality);

  const [{ time, names, lab }] = layout.blocks;
  const reader = new TimeReader(time, marks.file ?? '.', { ...dates, isProven: true });
  const { newestFirst, hasLocalTimes } = surveyTimes(frame.body, layout.blocks[0], reader);

  const traits = {
    Layout: describeLayout(layout),
    Header: layout.headerRows.length > 0 ? `line ${layout.header.line}` : 'none',
    'Tag names': lab && names?.columns.map((column) => layout.header.text(column)).join(' + '),
    Time: describeTime(layout, time),
    'Report time': lab?.reported && describeTime(layout, lab.reported),
    'Date order': dates.order && READ_CHOICES.dateOrder[dates.order],
    'Time zone': hasLocalTimes ? zone.name + (stated.name ? ', as the file says' : '') : null,
    'Decimal mark': marks.file && (marks.file === '.' ? 'point' : 'comma'),
    Quality: quality && READ_CHOICES.quality[quality],
    'Roles given': options.columns?.map(({ column, role }) => `${column}: ${COLUMN_ROLES[role]}`).join(', '),
    'Units on':
      options.unitLine === undefined ? null : options.unitLine ? `line ${options.unitLine}` : 'no line',
    'Not read': layout.ignored.join(', '),
  };
  const recognised = Object.entries(traits).flatMap(([label, value]) => (value ? [{ label, value }] : []));
  const undated =
    time.form.kind === 'clock'
      ? ['The times have no date, so they are stored as hours and minutes elapsed.']
      : [];
  return {
    layout,
    marks,
    dates,
    quality,
    zone,
    newestFirst,
    recognised: [...table.recognised, ...recognised],
    warnings: [
      ...(table.warnings ?? []),
      ...layout.warnings,
      ...dates.warnings,
      ...groupedThousandsWarnings(layout, frame, marks),
      ...(hasLocalTimes ? stated.warnings : []),
      ...undated,
      ...(options.timeUnit ? [] : originWarnings(time, frame)),
    ],
  };
}

function describeLayout({ blocks }: Layout): string {
  if (blocks.length > 1) return `paired, ${blocks.length} columns of times`;
  if (blocks[0].lab) return 'lab results';
  return blocks[0].names
    ? 'long, a row for each sample'
    : `wide, ${formatCount(blocks[0].values.length, 'column')} of data`;
}

function describeTime({ header }: Layout, time: TimeColumns): string {
  const names = columnsOfTime(time)
    .map((column) => header.text(column) || `column ${column + 1}`)
    .join(' + ');
  return time.form.kind === 'number' ? `${names}: ${time.form.numeric.description}` : names;
}
