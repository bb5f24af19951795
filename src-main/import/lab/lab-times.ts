import type { ReadOptions } from '../../../src-shared/api/methods/fields.ts';
import type { Column } from '../layout/columns.ts';
import type { Frame } from '../layout/frame.ts';
import { isClearTimeHeader } from '../layout/header-words.ts';
import { columnsOfTime, type TimeColumns } from '../layout/layout.ts';
import { bestTimeOf, describeTime, findTimeCandidates } from '../layout/time-columns.ts';
import { parseStamp } from '../time/stamp.ts';
import { LAB_TIMES, unaccented } from './lab-words.ts';

export interface LabTimes {
  sampled: TimeColumns;
  reported: TimeColumns | null;
  /** The header says that the time is a sample's. */
  isCalledSampled: boolean;
  /** There is a time that the header gives to a later step, such as receipt or approval. */
  hasLaterStep: boolean;
  /** Every column that holds a time or a part of one. */
  columns: Set<number>;
}

type Step = 'sampled' | 'reported' | 'other' | 'unknown';

const TIME_WORD = /date|time|datum|zeit|heure|fecha|hora|data|start$|(ed|en)(on|at|am)$/;

const ROWS_COMPARED = 9;

const reportRank = ({ key }: Column): number =>
  LAB_TIMES.reported.findIndex((words) => words.test(unaccented(key)));

function stepOf(column: Column): Step {
  const key = unaccented(column.key);
  if (reportRank(column) >= 0) return 'reported';
  if (LAB_TIMES.other.test(key)) return 'other';
  return LAB_TIMES.sampled.test(key) ? 'sampled' : 'unknown';
}

/** In most of the first rows that have both, whichever way their dates are read. */
function isLater({ body }: Frame, column: Column, than: Column): boolean {
  const rows = body.filter((row) => row.text(column.index) && row.text(than.index)).slice(0, ROWS_COMPARED);
  const steps = rows.flatMap((row) => {
    const [a, b] = [column, than].map(({ index }) => parseStamp(row.text(index)));
    if (!a || !b) return [];
    const days = (['dmy', 'mdy'] as const).map((order) => a.date.readings[order] - b.date.readings[order]);
    const nearest = days.filter(Number.isFinite).sort((x, y) => Math.abs(x) - Math.abs(y))[0];
    return [nearest + a.time - b.time];
  });
  return steps.filter((step) => step > 0).length > steps.length / 2;
}

/** A date takes its clock only from a column of its own step. */
function describeStep(main: Column, columns: Column[], taken: number[], options: ReadOptions): TimeColumns {
  const isForeign = (column: Column): boolean =>
    taken.includes(column.index) || ![stepOf(main), 'unknown'].includes(stepOf(column));
  const own = columns.map((column): Column =>
    isForeign(column) ? { ...column, key: '?', content: 'nothing' } : column,
  );
  return describeTime(main, own, options);
}

/** Tells the sample's time from the report's: by their headers, or else as the earliest and the latest. */
export function findLabTimes(frame: Frame, columns: Column[], options: ReadOptions): LabTimes {
  const dated = columns.filter(
    (column) =>
      column.content === 'stamps' ||
      (['nothing', 'numbers'].includes(column.content) &&
        stepOf(column) !== 'unknown' &&
        TIME_WORD.test(column.key) &&
        // `Sampling time` may count seconds, and is then no date.
        column.cells.every((cell) => /^\d{5}/.test(cell))),
  );
  const ofStep = (step: Step): Column[] =>
    dated.filter((column) => stepOf(column) === step && column.content !== 'nothing');
  const called = ofStep('sampled');
  const unknown = ofStep('unknown');
  const clear = unknown.filter(({ header }) => isClearTimeHeader(header));
  const earliest = (some: Column[]): Column[] =>
    some.filter((column) => !some.some((other) => other !== column && isLater(frame, column, other)));
  const choices = options.timeColumn ? [] : [called, clear, earliest(unknown), earliest(ofStep('other'))];
  const main = bestTimeOf(
    choices.find((some) => some.length > 0) ?? findTimeCandidates(frame, columns, options),
  );
  const sampled = describeStep(main, columns, [], options);

  const [calledReport] = dated
    .filter((column) => column !== main && stepOf(column) === 'reported')
    .sort((a, b) => reportRank(a) - reportRank(b)) as (Column | undefined)[];
  // Beside a plain `Timestamp`, another time is more often a server's.
  const unnamed = clear.includes(main) ? [] : unknown.filter(({ key }) => !/^end|end$|stop/.test(key));
  const later = unnamed.filter((column) => isLater(frame, column, main));
  const report =
    calledReport ?? later.find((column) => !later.some((other) => isLater(frame, other, column)));
  const reported = report ? describeStep(report, columns, columnsOfTime(sampled), {}) : null;
  const clocks = columns.filter((column) => column.content === 'clocks' && stepOf(column) !== 'unknown');
  return {
    sampled,
    reported,
    isCalledSampled: called.includes(main),
    hasLaterStep: calledReport !== undefined || ofStep('other').some((column) => column !== main),
    columns: new Set([
      ...[...dated, ...clocks].map(({ index }) => index),
      ...[sampled, reported].flatMap((time) => (time ? columnsOfTime(time) : [])),
    ]),
  };
}
