import { lowPass, subtract } from '../../numerics/filters.ts';
import { orthonormalise, removeAlong, residualFrom } from '../../numerics/orthonormal-basis.ts';
import { indexes } from '../../numerics/sequences.ts';
import { addScaled, centre, clamp, dot } from '../../numerics/statistics.ts';
import type { Features } from '../learned/network.ts';
import type { HammersteinFitter, ValveFit } from '../valve/hammerstein-fit.ts';
import { diminishing, type ValveComparison } from './valve-comparison.ts';

const ORDER = 3;
const FEWEST_POINTS = 40;

/** A signal now, and its past: a few samples, and two slow means. */
function nowAndPast(values: Float64Array, period: number): Float64Array[] {
  const lagged = indexes(0, ORDER + 1).map((lag) => values.subarray(ORDER - lag, values.length - lag));
  const slow = [period / 12, period / 3].map((lag) => lowPass(values, lag).subarray(ORDER - 1, -1));
  return [...lagged, ...slow].map(centre);
}

const energyOf = (values: Float64Array): number => dot(values, values);

/**
 * The innovations' energy once the load is given the autoregression that suits it best (Cochrane and Orcutt, 1949).
 * PV and the response each come as now and past, and `columns` is room for as much.
 */
function whitenedError(pv: Float64Array[], response: Float64Array[], columns: Float64Array[]): number {
  let [gain, energy] = [1, Infinity];
  for (let pass = 0; pass < 2; pass++) {
    columns.forEach((column, i) => {
      column.set(pv[i]);
      addScaled(column, response[i], -gain);
    });
    const basis = orthonormalise(columns.slice(1));
    const innovations = removeAlong(basis, columns[0]);
    energy = Math.min(energy, energyOf(innovations));
    if (pass > 0) break;
    const direction = residualFrom(basis, response[0]);
    gain = clamp(1 + (dot(innovations, direction) / energyOf(direction) || 0), 0, 2);
  }
  return energy;
}

interface Errors {
  whitened: number;
  predicted: number;
}

export const WHITENED_FEATURES = ['whitenedRatio', 'predictionGain', 'predictorRatio'] as const;

/**
 * Errors of one-step prediction, which a wandering load cannot inflate. `whitenedRatio`: the faulty valve against the
 * free one. `predictionGain`: what it adds to the best linear predictor from the past of PV, OP and SP, which stands
 * for any healthy loop. `predictorRatio`: the faulty valve alone against that predictor.
 */
export function whitenedFeatures(comparisons: ValveComparison[]): Features<typeof WHITENED_FEATURES> {
  const { window } = comparisons[0].fitter;
  const first = Math.max(...comparisons.map(({ fitter }) => fitter.response.first));
  const { period } = window;
  const pv = window.pv.subarray(first);
  if (pv.length < FEWEST_POINTS)
    return { whitenedRatio: diminishing(0), predictionGain: diminishing(0), predictorRatio: 0 };
  const simulate = (fitter: HammersteinFitter, fit: ValveFit): Float64Array =>
    fitter.response.simulate(fitter.position(fit), fit).subarray(-pv.length);
  const free = comparisons.flatMap(({ fitter, free: fit, faulty }) =>
    [fit, { ...faulty, valve: fit.valve }].map((own) => simulate(fitter, own)),
  );
  const faulty = comparisons.map(({ fitter, faulty: fit }) => simulate(fitter, fit));

  const own = nowAndPast(pv, period);
  const pastOf = (values: Float64Array): Float64Array[] => nowAndPast(values.subarray(first), period);
  const basis = orthonormalise([
    ...own.slice(1).map((column) => column.slice()),
    ...pastOf(window.op).slice(1),
    ...(window.sp ? pastOf(window.sp) : []),
  ]);
  const unpredicted = residualFrom(basis, own[0]);
  const room = own.map(({ length }) => new Float64Array(length));
  function errorsOf(simulated: Float64Array): Errors {
    const response = nowAndPast(simulated, period);
    const whitened = whitenedError(own, response, room);
    const added = response.slice(0, 3).map((column) => removeAlong(basis, column));
    const isPositive = dot(unpredicted, subtract(added[0], added[1])) > 0;
    const rest = isPositive ? residualFrom(orthonormalise(added), unpredicted) : unpredicted;
    return { whitened, predicted: energyOf(rest) };
  }
  const [ofFree, ofFaulty] = [free, faulty].map((simulations): Errors => {
    const errors = simulations.map(errorsOf);
    const least = (kind: keyof Errors): number => Math.min(...errors.map((error) => error[kind]));
    return { whitened: least('whitened'), predicted: least('predicted') };
  });
  const ratioBy = (kind: keyof Errors): number =>
    diminishing(Math.min(1, Math.log(ofFree[kind] / ofFaulty[kind]) || 0));
  return {
    whitenedRatio: ratioBy('whitened'),
    predictionGain: ratioBy('predicted'),
    predictorRatio: clamp(Math.log(energyOf(unpredicted) / ofFaulty.whitened) || 0, -0.5, 0.5),
  };
}
