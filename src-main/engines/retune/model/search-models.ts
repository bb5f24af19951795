import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { createRandom } from '../../numerics/random.ts';
import { evenChoice, geometric, indexes, leastBy } from '../../numerics/sequences.ts';
import type { Candidate, Projection } from './instruments.ts';

/** The times that the data can tell apart, in seconds. */
export interface Resolution {
  step: number;
  length: number;
}

export interface Form {
  isIntegrator: boolean;
  hasSecondLag: boolean;
}

/** The logarithm of the longer lag; the dead time and the second lag, in steps. */
type Point = number[];

const WALKERS = 16;
const SEARCH_ROUNDS = 45;
const SAMPLING_ROUNDS = 150;
/** Of the step and of the length. A shorter time is as good as none, and a longer one as an integrator. */
const LAG_LIMITS = { shortest: 0.05, longest: 30 };

const pointOf = (model: SecondOrderModel, { step, length }: Resolution): Point => [
  Math.log(model.timeConstantSeconds ?? LAG_LIMITS.longest * length),
  model.delaySeconds / step,
  model.secondLagSeconds / step,
];

/** `null` outside the form's bounds. */
function shapeAt(
  [logLag, delay, second]: Point,
  form: Form,
  { step, length }: Resolution,
): SecondOrderModel | null {
  const lag = form.isIntegrator ? null : Math.exp(logLag);
  const secondsOf = (steps: number): number =>
    Math.abs(steps) < LAG_LIMITS.shortest ? 0 : Math.abs(steps) * step;
  const [delaySeconds, secondLagSeconds] = [delay, form.hasSecondLag ? second : 0].map(secondsOf);
  const isLagAllowed =
    lag === null || (lag >= LAG_LIMITS.shortest * step && lag <= 1.01 * LAG_LIMITS.longest * length);
  if (!isLagAllowed || secondLagSeconds > (lag ?? length / 2) || delaySeconds > length / 2) return null;
  return { gain: 1, timeConstantSeconds: lag, delaySeconds, secondLagSeconds };
}

/**
 * Differential evolution (Storn and Price, 1997): each walker tries the difference between two others, so the steps
 * take the size and direction of the valley that they are in. Gives every move that `accepts` allowed.
 */
function walk(
  projection: Projection,
  starts: Candidate[],
  form: Form,
  resolution: Resolution,
  {
    rounds,
    isGreedy,
    accepts,
  }: { rounds: number; isGreedy: boolean; accepts: (trial: Candidate, now: Candidate) => boolean },
): Candidate[] {
  const random = createRandom(1);
  const walkers = indexes(0, WALKERS).map((i) => starts[i % starts.length]);
  const any = (): Point => pointOf(walkers[Math.floor(random.uniform() * WALKERS)].model, resolution);
  const visited = [...starts];
  for (let round = 0; round < rounds; round++) {
    const leader = leastBy(walkers, ({ misfit }) => misfit);
    walkers.forEach((walker, i) => {
      const [a, b, scale, jitter] = [
        any(),
        any(),
        0.3 + 0.7 * random.uniform(),
        10 ** (-1 - 3 * random.uniform()),
      ];
      const from = pointOf((isGreedy && i % 2 === 0 ? leader : walker).model, resolution);
      const point = from.map((value, axis) => value + scale * (a[axis] - b[axis]) + jitter * random.normal());
      const shape = shapeAt(point, form, resolution);
      const trial = shape && projection.fitGain(shape);
      if (trial && accepts(trial, walker)) visited.push((walkers[i] = trial));
    });
  }
  return visited;
}

/** A coarse grid over all of a form's models, the best first. */
function grid(projection: Projection, form: Form, resolution: Resolution): Candidate[] {
  const { step, length } = resolution;
  const lags = form.isIntegrator ? [length] : geometric(0.2 * step, 4 * length, 1.8);
  const shares = form.hasSecondLag ? [0.4, 0.8] : [0];
  return lags
    .flatMap((lag) =>
      [0, ...geometric(0.4, length / step / 2, 1.45)].flatMap((delay) =>
        shares.flatMap(
          (share) => shapeAt([Math.log(lag), (1 - share) * delay, share * delay], form, resolution) ?? [],
        ),
      ),
    )
    .map(projection.fitGain)
    .sort((a, b) => a.misfit - b.misfit);
}

/** The best of a form first, then others from all over its range. */
export function searchForm(projection: Projection, form: Form, resolution: Resolution): Candidate[] {
  const coarse = grid(projection, form, resolution);
  const visited = walk(projection, coarse.slice(0, WALKERS), form, resolution, {
    rounds: SEARCH_ROUNDS,
    isGreedy: true,
    accepts: (trial, now) => trial.misfit < now.misfit,
  });
  return [leastBy(visited, ({ misfit }) => misfit), ...coarse];
}

/** Models from all over the region in which the misfit is at most `most` (Anderson and Rubin, 1949). */
export function sampleRegion(
  projection: Projection,
  known: Candidate[],
  isIntegrator: boolean,
  resolution: Resolution,
  most: number,
): Candidate[] {
  const accepts = ({ misfit }: Candidate): boolean => misfit <= most;
  const inside = known.filter(accepts).sort((a, b) => a.misfit - b.misfit);
  if (inside.length === 0) return [];
  const starts = [inside[0], ...evenChoice(inside, WALKERS - 1)];
  const form = { isIntegrator, hasSecondLag: true };
  return [
    ...inside,
    ...walk(projection, starts, form, resolution, { rounds: SAMPLING_ROUNDS, isGreedy: false, accepts }),
  ];
}
