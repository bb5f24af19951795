import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import { detrend } from '../../numerics/filters.ts';
import { leastBy } from '../../numerics/sequences.ts';
import { dot } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';
import { project, whitener, type Candidate } from './instruments.ts';
import { residualOf } from './model-response.ts';
import { fitNoiseFilter, type NoiseFilter } from './noise-filter.ts';
import { sampleRegion, searchForm, type Form, type Resolution } from './search-models.ts';

/** What is known of the process before the fit. */
export interface Prior {
  type: LoopType;
  /** Of the gain, from the controller's action. 0 where that is not known. */
  sign: number;
}

export interface WindowFit {
  /** Of the simplest form that fits. */
  best: SecondOrderModel;
  filter: NoiseFilter;
  /** Of the whitened residual, raised to what the model's own misfit implies. */
  variance: number;
  /** The response's energy over `variance`. */
  strength: number;
  /** Of the response's energy: the misfit that noise does not account for. */
  unexplained: number;
  /** Every model whose misfit is within this chi-square of the least, each at both ends of its gain. */
  modelsWithin(chiSquare: number): SecondOrderModel[];
}

/** The chi-square by which one more parameter must lower the misfit. */
const WORTH_A_PARAMETER = 6;
/** Of the response. No plant is more linear than this, however clean its data. */
const LEAST_ERROR = 0.005;

const filterFor = (windows: Window[], series: (window: Window) => Float64Array): NoiseFilter =>
  fitNoiseFilter(windows.map((window) => (window.drifts ? detrend(series(window)) : series(window))));

/**
 * Whether PV answers the excitation at all, judged with no model: feedback alone fits the controller's inverse
 * perfectly. Gives the number of standard deviations above chance.
 */
export function evidenceOfAnswer(windows: Window[]): {
  evidence: number;
  filter: NoiseFilter;
} {
  const filter = filterFor(windows, ({ pv }) => pv);
  const { energy, restVariance, instruments } = project(windows, filter, 0);
  const evidence = energy > 0 ? (energy / restVariance - instruments) / Math.sqrt(2 * instruments) : 0;
  return { evidence, filter };
}

function residualVariance(model: SecondOrderModel, windows: Window[], filter: NoiseFilter): number {
  const residuals = windows.map((window) => whitener(window, filter)(residualOf(model, window)));
  const total = (of: (values: Float64Array) => number): number =>
    residuals.reduce((sum, values) => sum + of(values), 0);
  return total((values) => dot(values, values)) / total(({ length }) => length - 2);
}

/** One fit, with the noise whitened by a given filter. */
export function fitThrough(windows: Window[], filter: NoiseFilter, { type, sign }: Prior): WindowFit {
  const projection = project(windows, filter, sign);
  const step = windows[0].stepSeconds;
  const resolution: Resolution = { step, length: step * Math.max(...windows.map(({ pv }) => pv.length)) };
  const forms: Form[] = (windows[0].drifts ? [true, false] : [false]).flatMap((isIntegrator) =>
    [false, true].map((hasSecondLag) => ({ isIntegrator, hasSecondLag })),
  );
  const searches = forms.map((form) => ({ ...form, found: searchForm(projection, form, resolution) }));
  const [closest] = leastBy(searches, ({ found }) => found[0].misfit).found;

  const { instruments, energy } = projection;
  const freedom = Math.max(1, instruments - 4);
  const noise = residualVariance(closest.model, windows, filter);
  const variance = Math.max(noise, closest.misfit / freedom, LEAST_ERROR ** 2 * energy);
  // A level is an integrator unless the data insist, and a temperature is not.
  const lagCost = { level: 3, temperature: 0.3 }[type as string] ?? 1;
  const chosen = leastBy(
    searches,
    ({ found, isIntegrator, hasSecondLag }) =>
      found[0].misfit / variance + WORTH_A_PARAMETER * (Number(hasSecondLag) + (isIntegrator ? 0 : lagCost)),
  );
  return {
    best: chosen.found[0].model,
    filter,
    variance,
    strength: (energy - closest.misfit) / variance,
    unexplained: Math.max(0, closest.misfit - (freedom + 4 * Math.sqrt(2 * freedom)) * noise) / energy,
    modelsWithin(chiSquare) {
      const known = searches
        .filter(({ isIntegrator }) => isIntegrator === chosen.isIntegrator)
        .flatMap(({ found }) => found);
      const least = leastBy(known, ({ misfit }) => misfit).misfit;
      const most = Math.max(least + chiSquare * variance, chosen.found[0].misfit);
      const atBothEnds = ({ model, misfit, information }: Candidate): SecondOrderModel[] =>
        [-1, 1].map((side) => ({
          ...model,
          gain: model.gain + side * Math.sqrt((most - misfit) / information),
        }));
      return [
        chosen.found[0].model,
        ...sampleRegion(projection, known, chosen.isIntegrator, resolution, most).flatMap(atBothEnds),
      ];
    },
  };
}

/** Learns the noise from what a model leaves, and fits again. */
export function refit(windows: Window[], model: SecondOrderModel, prior: Prior): WindowFit {
  return fitThrough(
    windows,
    filterFor(windows, (window) => residualOf(model, window)),
    prior,
  );
}

/** A filter that whitens PV itself takes a slow answer for a load, and a plain one takes a load for an answer. So both are tried. */
export function firstFit(windows: Window[], pvFilter: NoiseFilter, prior: Prior): WindowFit {
  const starts = [pvFilter, (values: Float64Array) => values].map((filter) => {
    const { best } = fitThrough(windows, filter, prior);
    const refitted = filterFor(windows, (window) => residualOf(best, window));
    return { filter: refitted, variance: residualVariance(best, windows, refitted) };
  });
  return fitThrough(windows, leastBy(starts, ({ variance }) => variance).filter, prior);
}
