import type { Diagnostics, Divergence } from '../../../../src-shared/estimators/diagnostics.ts';
import type { RowInnovation } from '../gate.ts';
import { chiSquareRatio } from './chi-square.ts';
import { InnovationStatistics } from './innovation-statistics.ts';
import type { MeterReport } from './meters/meter-verdict.ts';
import { verdictOf } from './verdict.ts';

const FIRST_SEGMENT_ROWS = 10;
const MOST_SEGMENTS = 120;

interface Segment {
  time: number;
  rows: number;
  nis: number;
  count: number;
  effectiveSize: number;
}

const joined = (a: Segment, b: Omit<Segment, 'rows'>, rows: number): Segment => ({
  time: b.time,
  rows: a.rows + rows,
  nis: a.nis + b.nis,
  count: a.count + b.count,
  effectiveSize: Math.min(a.effectiveSize, b.effectiveSize),
});

const withBounds = ({
  nis,
  count,
}: Pick<Segment, 'nis' | 'count'>): { mean: number; lower: number; upper: number } => ({
  mean: nis / count,
  lower: chiSquareRatio(count, -1.96),
  upper: chiSquareRatio(count, 1.96),
});

/** Gathers a filter's innovations, in constant memory, and says whether they are what the filter expects. */
export class FilterDiagnosis {
  readonly #names: string[];
  readonly #statistics: InnovationStatistics[];
  readonly #isRankDeficient: boolean;
  #segments: Segment[] = [];
  #segmentRows = FIRST_SEGMENT_ROWS;
  #logLikelihood = 0;
  #collapsedRows = 0;

  constructor(outputNames: string[], isRankDeficient = false) {
    this.#isRankDeficient = isRankDeficient;
    this.#names = outputNames;
    this.#statistics = outputNames.map(() => new InnovationStatistics());
  }

  add(row: RowInnovation): void {
    this.#logLikelihood += row.logLikelihood;
    this.#statistics.forEach((output, i) => {
      if (row.gated[i]) output.addGated();
      else if (!Number.isNaN(row.standardised[i])) output.add(row.time, row.standardised[i]);
    });
    if (row.count === 0) return;
    const segments = this.#segments;
    const last = segments.length - 1;
    if (last >= 0 && segments[last].rows < this.#segmentRows) segments[last] = joined(segments[last], row, 1);
    else segments.push(joined({ time: 0, rows: 0, nis: 0, count: 0, effectiveSize: Infinity }, row, 1));
    if (segments.length <= MOST_SEGMENTS) return;
    this.#segments = segments.flatMap((segment, i) => {
      const next = segments[i + 1];
      return i % 2 === 1 ? [] : [next ? joined(segment, next, next.rows) : segment];
    });
    this.#segmentRows *= 2;
  }

  addSmoothing({ collapsedRows }: { collapsedRows: number }): void {
    this.#collapsedRows += collapsedRows;
  }

  result(divergence: Divergence | null, meters?: MeterReport): Diagnostics {
    const whole = this.#segments.reduce(
      (total, { nis, count }) => ({ nis: total.nis + nis, count: total.count + count }),
      { nis: 0, count: 0 },
    );
    // A segment that has only begun would be a spike at the end of the plot.
    const [before, last] = this.#segments.slice(-2);
    const segments =
      last && last.rows < this.#segmentRows / 2
        ? [...this.#segments.slice(0, -2), joined(before, last, last.rows)]
        : this.#segments;
    const findings = {
      logLikelihood: this.#logLikelihood,
      nis: whole.count > 0 ? withBounds(whole) : null,
      stretches: segments.map((segment) => {
        const { mean, lower, upper } = withBounds(segment);
        const effectiveSize = Number.isNaN(segment.effectiveSize) ? null : segment.effectiveSize;
        return { time: segment.time, nis: mean, lower, upper, effectiveSize };
      }),
      outputs: this.#statistics.map((output, i) => output.result(this.#names[i])),
    };
    const collapse = { collapsedRows: this.#collapsedRows, isRankDeficient: this.#isRankDeficient };
    return { verdict: verdictOf(findings, divergence, meters, collapse), ...findings };
  }
}
