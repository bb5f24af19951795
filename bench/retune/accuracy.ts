import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { median } from '../../src-main/engines/numerics/statistics.ts';
import { retuneLoop } from '../../src-main/engines/retune/retune-loop.ts';
import { integralGain } from '../../src-shared/loops/control.ts';
import { SPEED_INDEXES } from '../../src-shared/loops/retune.ts';
import type { BenchRow } from '../bench-row.ts';
import { allowed } from '../diagnosis/allowed.ts';
import { drawLoop, planOf, type LoopPlan } from './draw-loop.ts';
import { truePeak, trueSimc } from './true-loop.ts';

const LOOPS = 200;
const LOOPS_TO_DECLINE = 120;
/** The tests, and the work on the method, take their seeds from 0. */
const FIRST_SEED = 9000;

interface Outcome {
  plan: LoopPlan;
  warnsOfValve: boolean;
  /** On the true process. `null` where there is no advice. */
  advised: { peak: number; fastPeak: number; shareOfSimc: number; holdsGain: boolean | null } | null;
}

function outcomeOf(seed: number, plan: LoopPlan): Outcome {
  const { record, process } = drawLoop(seed, plan);
  const { advice, model, warnings } = retuneLoop({ history: [record] });
  const warnsOfValve = warnings.some((warning) => /valve|stick/i.test(warning));
  if (!model) return { plan, warnsOfValve, advised: null };
  const [normal, fast] = [SPEED_INDEXES.normal, SPEED_INDEXES.fast].map(
    (index) => advice[0].tunings[index].settings,
  );
  const [low, high] = model.gainInterval;
  const isSameKind = process.isIntegrator === (model.structure === 'integrating');
  const advised = {
    peak: truePeak(process, normal),
    fastPeak: truePeak(process, fast),
    shareOfSimc: integralGain(normal) / integralGain(trueSimc(process)),
    holdsGain: isSameKind ? process.gain >= low && process.gain <= high : null,
  };
  return { plan, warnsOfValve, advised };
}

const percent = <T>(items: T[], test: (item: T) => boolean): number =>
  (100 * items.filter(test).length) / items.length;

function summarise(outcomes: Outcome[]): Record<string, number> {
  const advised = outcomes.flatMap((outcome) => outcome.advised ?? []);
  const figures = {
    'advice, %': (100 * advised.length) / outcomes.length,
    'median Ms': median(advised.map(({ peak }) => peak)),
    'greatest Ms': Math.max(...advised.map(({ peak }) => peak)),
    'greatest Ms, fast': Math.max(...advised.map(({ fastPeak }) => fastPeak)),
    "median share of SIMC's Ki": median(advised.map(({ shareOfSimc }) => shareOfSimc)),
    'gain in its interval, %': percent(
      advised.filter(({ holdsGain }) => holdsGain !== null),
      ({ holdsGain }) => holdsGain === true,
    ),
  };
  return Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, Number(value.toPrecision(3))]),
  );
}

export function benchRetuneAccuracy(): BenchRow[] {
  const run = (count: number, planFor: (seed: number) => LoopPlan): Outcome[] =>
    indexes(FIRST_SEED, FIRST_SEED + count).map((seed) => outcomeOf(seed, planFor(seed)));
  const moved = run(LOOPS, (seed) => planOf(seed, seed % 5 === 0 ? 'cascade' : 'steps'));
  const groups = [
    ...Map.groupBy(moved, ({ plan }) => plan.type),
    ...Map.groupBy(moved, ({ plan }) => plan.operation),
    ['all', moved] as const,
  ];
  console.table(Object.fromEntries(groups.map(([name, outcomes]) => [name, summarise(outcomes)])));

  const still = run(LOOPS_TO_DECLINE, (seed) => planOf(seed, 'none'));
  const sticky = run(LOOPS_TO_DECLINE, (seed) => ({ ...planOf(seed, 'steps'), sticks: true }));
  const advised = moved.flatMap((outcome) => outcome.advised ?? []);
  for (const [name, outcomes] of Object.entries({ sound: moved, sticky })) {
    const given = outcomes.filter((outcome) => outcome.advised);
    const warned = given.filter(({ warnsOfValve }) => warnsOfValve);
    console.log(
      `Of ${given.length} advised loops with a ${name} valve, ${warned.length} are warned about it.`,
    );
  }
  const wronglyAdvised = (name: string, outcomes: Outcome[]): BenchRow =>
    allowed(
      `Advice for ${outcomes.length} loops ${name}`,
      percent(outcomes, (outcome) => outcome.advised !== null),
      5,
      '%',
    );
  return [
    allowed(`No advice for ${LOOPS} loops with moves`, 100 - (100 * advised.length) / LOOPS, 15, '%'),
    allowed(
      'Advice that is unstable on the true process',
      advised.filter(({ peak }) => peak === Infinity).length,
      0,
      'loops',
    ),
    allowed(
      'Advice with an Ms over 1.9',
      percent(advised, ({ peak }) => peak > 1.9),
      5,
      '%',
    ),
    allowed(
      "SIMC's integral gain over the advised, in the median",
      1 / median(advised.map(({ shareOfSimc }) => shareOfSimc)),
      2,
      'times',
    ),
    wronglyAdvised('with no movement', still),
    wronglyAdvised(
      'with a sticky valve, in automatic',
      sticky.filter(({ plan }) => plan.operation !== 'manual'),
    ),
    wronglyAdvised(
      'with a sticky valve, in manual',
      sticky.filter(({ plan }) => plan.operation === 'manual'),
    ),
  ];
}
