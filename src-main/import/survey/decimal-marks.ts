import type { Choice } from '../../../src-shared/sources/read-choices.ts';
import { markShownBy, parseNumber, type DecimalMark } from '../cells/number.ts';
import { splitQuantity } from '../cells/value.ts';
import { Ambiguity, quoted } from '../file-problem.ts';
import { walkRows, type Subject } from './walk-rows.ts';

export interface DecimalMarks {
  /** The mark of most numbers. `null` while only whole numbers have been seen. */
  file: DecimalMark | null;
  /** No number has shown the mark yet. One that contradicts it calls for a survey of the whole file. */
  isAssumed?: boolean;
  /** Every number with a mark fits either, so the separator decided. */
  isFromSeparator?: boolean;
  /** The columns that are written the other way. */
  exceptions: Set<number>;
}

type Votes = Record<DecimalMark, number>;

const leader = (votes: Votes): DecimalMark => (votes[','] > votes['.'] ? ',' : '.');

/** Reads on until the numbers show their mark: `1,234` alone does not. `isNeeded`: some number has a mark. */
export function findDecimalMarks(
  subject: Subject,
  chosen: Choice<'decimal'> | undefined,
  isNeeded: boolean,
): DecimalMarks {
  if (chosen) return { file: chosen === 'point' ? '.' : ',', exceptions: new Set() };
  const columns = subject.layout.blocks.flatMap(({ time, values }) =>
    [
      ...(time.form.kind === 'number' ? [time] : []),
      ...time.addends.filter(({ scale }) => scale),
      ...values,
      ...values.flatMap(({ fallbacks }) => fallbacks.map((column) => ({ column }))),
    ].map(({ column }) => column),
  );
  const votes = new Map(columns.map((column) => [column, { '.': 0, ',': 0 }]));
  const total = { '.': 0, ',': 0 };
  const isShown = (): boolean => total['.'] + total[','] > 0;
  const usualMark = (text: string): DecimalMark | null =>
    subject.table.usualMark(text.includes(',') ? ',' : '.');
  let doubtful: { text: string; line: number } | undefined;

  walkRows(
    subject,
    (rows) => {
      for (const [column, count] of votes) {
        if (column >= rows.width || !Number.isNaN(rows.numbers[column])) continue;
        const text = splitQuantity(rows.text(column)).figure;
        const shown = /[.,]/.test(text) ? markShownBy(text) : null;
        if (shown === 'either') doubtful ??= { text, line: rows.line };
        else if (shown) [count, total].forEach((tally) => tally[shown]++);
      }
    },
    () => isShown() || (!isNeeded && (!doubtful || usualMark(doubtful.text) !== null)),
  );

  if (isShown()) {
    const differing = [...votes].filter(
      ([, count]) => count['.'] !== count[','] && leader(count) !== leader(total),
    );
    return { file: leader(total), exceptions: new Set(differing.map(([column]) => column)) };
  }
  if (!doubtful) return { file: isNeeded ? '.' : null, exceptions: new Set() };
  const file = usualMark(doubtful.text);
  if (!file) throw decimalQuestion(doubtful.text, doubtful.line);
  return { file, isAssumed: !isNeeded, isFromSeparator: true, exceptions: new Set() };
}

function decimalQuestion(text: string, line: number): Ambiguity {
  return new Ambiguity(`the mark in ${quoted(text)} may be a decimal mark or group the thousands.`, line, {
    option: 'decimal',
    answers: [
      { value: 'point', label: `Decimal point: ${parseNumber(text, '.')}` },
      { value: 'comma', label: `Decimal comma: ${parseNumber(text, ',')}` },
    ],
  });
}
