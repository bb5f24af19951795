import { judgeLoop } from '../../src-main/engines/loops/diagnose-loop.ts';
import { CAUSE_SHARES, drawCase } from '../../scripts/training/cases/random-case.ts';
import type { SimulatedCase } from '../../scripts/training/cases/simulated-case.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { mean, median } from '../../src-main/engines/numerics/statistics.ts';
import type { Interval } from '../../src-shared/loops/control.ts';
import type { Verdict } from '../../src-shared/loops/diagnosis.ts';
import { CAUSES } from '../../src-shared/loops/findings.ts';
import type { BenchRow } from '../bench-row.ts';
import { allowed } from './allowed.ts';

const LOOPS = 500;
/** Training takes the seeds from 0, and the tests those from a million. */
const FIRST_SEED = 2_000_000;
const PROBABILITY_BANDS = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];

type Judged = Pick<SimulatedCase, 'cause' | 'stiction'> & { verdict: Verdict };

const percentOf = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  (100 * items.filter(test).length) / items.length;
const holds = (interval: Interval | null, value = NaN): boolean =>
  interval !== null && value >= interval[0] && value <= interval[1];

function printConfusion(loops: Judged[]): void {
  const rowOf = (truth: string): Record<string, number> =>
    Object.fromEntries(
      CAUSES.map((called) => [
        called,
        loops.filter(({ cause, verdict }) => cause === truth && verdict.cause === called).length,
      ]),
    );
  console.table(Object.fromEntries(Object.keys(CAUSE_SHARES).map((truth) => [truth, rowOf(truth)])));
}

function printCalibration(loops: Judged[]): void {
  const bands = PROBABILITY_BANDS.slice(1).map((high, i) => {
    const low = PROBABILITY_BANDS[i];
    const within = loops.filter(
      ({ verdict: { probability } }) => probability !== null && probability > low && probability <= high,
    );
    const said = Math.round(
      100 * mean(Float64Array.from(within, ({ verdict }) => verdict.probability ?? NaN)),
    );
    return [
      `${low} to ${high}`,
      {
        loops: within.length,
        'said, %': said,
        'stiction or deadband, %': Math.round(percentOf(within, ({ stiction }) => stiction !== null)),
      },
    ];
  });
  console.table(Object.fromEntries(bands));
}

export function benchSimulatedLoops(): BenchRow[] {
  const loops = Array.from({ length: LOOPS }, (_, i): Judged => {
    const { record, cause, stiction } = drawCase(createRandom(FIRST_SEED + i));
    return { cause, stiction, verdict: judgeLoop(record) };
  });
  printConfusion(loops);
  printCalibration(loops);
  const sticky = loops.filter(({ cause }) => cause === 'stiction');
  // A sticky valve that was given no size counts as wholly wrong.
  const errorOf = ({ stiction, verdict }: Judged): number =>
    100 * Math.abs((verdict.stictionPercent ?? 0) / (stiction?.band ?? NaN) - 1);
  const sized = sticky.filter(
    ({ verdict }) => verdict.cause === 'stiction' && verdict.stictionPercent !== null,
  );
  const [forS, forJ] = [
    percentOf(sized, ({ stiction, verdict }) => holds(verdict.stictionInterval, stiction?.band)),
    percentOf(sized, ({ stiction, verdict }) => holds(verdict.slipJumpInterval, stiction?.slipJump)),
  ].map(Math.round);
  console.log(
    `The intervals hold the true S in ${forS} % and the true J in ${forJ} % of ${sized.length} sized valves.`,
  );
  return [
    allowed(
      `Repair asked for healthy valves among ${LOOPS} simulated loops`,
      percentOf(
        loops.filter(({ stiction }) => !stiction),
        ({ verdict }) => verdict.stiction === 'yes' && verdict.action === 'repair',
      ),
      2,
      '%',
    ),
    allowed(
      `Wrong cause in ${LOOPS} simulated loops`,
      percentOf(loops, ({ cause, verdict }) => verdict.cause !== cause),
      10,
      '%',
    ),
    allowed('Median error in S, over all sticky valves', median(sticky.map(errorOf)), 10, '%'),
    allowed('Median error in S, over those called sticky', median(sized.map(errorOf)), 10, '%'),
  ];
}
