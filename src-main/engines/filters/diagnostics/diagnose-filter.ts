import type { Diagnostics, Divergence } from '../../../../src-shared/estimators/diagnostics.ts';
import type { RowInnovation } from '../gate.ts';
import { chiSquareRatio } from './chi-square.ts';
import { OutputTally } from './output-tally.ts';
import { verdictOf } from './verdict.ts';

const FIRST_STRETCH_ROWS = 10;
const MOST_STRETCHES = 120;

interface Stretch {
  time: number;
  rows: number;
  nis: number;
  count: number;
  effectiveSize: number;
}

const joined = (a: Stretch, b: Omit<Stretch, 'rows'>, rows: number): Stretch => ({
  time: b.time,
  rows: a.rows + rows,
  nis: a.nis + b.nis,
  count: a.count + b.count,
  effectiveSize: Math.min(a.effectiveSize, b.effectiveSize),
});

const withBounds = ({
  nis,
  count,
}: Pick<Stretch, 'nis' | 'count'>): { mean: number; lower: number; upper: number } => ({
  mean: nis / count,
  lower: chiSquareRatio(count, -1.96),
  upper: chiSquareRatio(count, 1.96),
});

/** Gathers a filter's innovations, in constant memory, and says whether they are what the filter expects. */
export class FilterDiagnosis {
  readonly #names: string[];
  readonly #tallies: OutputTally[];
  #stretches: Stretch[] = [];
  #stretchRows = FIRST_STRETCH_ROWS;
  #logLikelihood = 0;

  constructor(outputNames: string[]) {
    this.#names = outputNames;
    this.#tallies = outputNames.map(() => new OutputTally());
  }

  add(row: RowInnovation): void {
    this.#logLikelihood += row.logLikelihood;
    this.#tallies.forEach((tally, i) => {
      if (row.gated[i]) tally.addGated();
      else if (!Number.isNaN(row.standardised[i])) tally.add(row.time, row.standardised[i]);
    });
    if (row.count === 0) return;
    const stretches = this.#stretches;
    const last = stretches.length - 1;
    if (last >= 0 && stretches[last].rows < this.#stretchRows)
      stretches[last] = joined(stretches[last], row, 1);
    else stretches.push(joined({ time: 0, rows: 0, nis: 0, count: 0, effectiveSize: Infinity }, row, 1));
    if (stretches.length <= MOST_STRETCHES) return;
    this.#stretches = stretches.flatMap((stretch, i) => {
      const next = stretches[i + 1];
      return i % 2 === 1 ? [] : [next ? joined(stretch, next, next.rows) : stretch];
    });
    this.#stretchRows *= 2;
  }

  result(divergence: Divergence | null): Diagnostics {
    const whole = this.#stretches.reduce(
      (total, { nis, count }) => ({ nis: total.nis + nis, count: total.count + count }),
      { nis: 0, count: 0 },
    );
    // A stretch that has only begun would be a spike at the end of the plot.
    const [before, last] = this.#stretches.slice(-2);
    const stretches =
      last && last.rows < this.#stretchRows / 2
        ? [...this.#stretches.slice(0, -2), joined(before, last, last.rows)]
        : this.#stretches;
    const findings = {
      logLikelihood: this.#logLikelihood,
      nis: whole.count > 0 ? withBounds(whole) : null,
      stretches: stretches.map((stretch) => {
        const { mean, lower, upper } = withBounds(stretch);
        const effectiveSize = Number.isNaN(stretch.effectiveSize) ? null : stretch.effectiveSize;
        return { time: stretch.time, nis: mean, lower, upper, effectiveSize };
      }),
      outputs: this.#tallies.map((tally, i) => tally.result(this.#names[i])),
    };
    return { verdict: verdictOf(findings, divergence), ...findings };
  }
}
