import type { Model } from '../../models/model.ts';
import { widened } from '../../models/noise.ts';
import type { RandomStream } from '../../numerics/random-stream.ts';
import { emptyBelief, keepInBounds, type Belief, type Filter, type SmoothedPath } from '../filter.ts';
import { analyseInTurn } from './analyse-in-turn.ts';
import { perturbedAnalysis, squareRootAnalysis } from './analysis.ts';
import { applyAnalysis } from './apply-analysis.ts';
import { advanceEnsemble, Ensemble, EnsembleForecast, initialEnsemble } from './ensemble.ts';
import { EnsembleSmoother } from './ensemble-smoother.ts';
import { SecondOrderExactSampler } from './second-order-exact-sampler.ts';

/** A forecast with this many times its meter's variance is too wide to be analysed together with others. */
const WIDE = 1e8;

export interface EnsembleOptions {
  members: number;
  inflation: number;
  isSquareRoot: boolean;
  history: number;
}

/** Section 3.5.2 of the thesis. */
export class EnsembleFilter implements Filter {
  readonly prior: Belief;
  readonly posterior: Belief;
  readonly expected: Belief;
  readonly score = { nis: NaN, logLikelihood: NaN, effectiveSize: NaN };
  readonly #model: Model;
  readonly #options: EnsembleOptions;
  readonly #stream: RandomStream;
  readonly #forecast: EnsembleForecast;
  readonly #processNoise: SecondOrderExactSampler;
  readonly #measurementNoise: SecondOrderExactSampler;
  readonly #smoother: EnsembleSmoother | null;
  #members: Ensemble;
  #earlier: Ensemble;

  constructor(model: Model, options: EnsembleOptions, stream: RandomStream) {
    const n = model.states.length;
    this.#model = model;
    this.#options = options;
    this.#stream = stream;
    this.#members = initialEnsemble(model, options.members, stream);
    this.#earlier = new Ensemble(options.members, n);
    this.#forecast = new EnsembleForecast(model, options.members);
    this.#processNoise = new SecondOrderExactSampler(model.processNoise, options.members);
    this.#measurementNoise = new SecondOrderExactSampler(model.measurementNoise, options.members);
    this.#smoother = options.history > 0 ? new EnsembleSmoother(model, options.history) : null;
    this.prior = emptyBelief(n);
    this.posterior = emptyBelief(n);
    this.expected = this.#forecast.expected;
    this.#members.describe(this.prior);
  }

  predict(inputs: Float64Array, steps: number, added?: Float64Array): void {
    [this.#earlier, this.#members] = [this.#members, this.#earlier];
    advanceEnsemble(this.#model, this.#earlier, inputs, steps, this.#members);
    this.#replaceFailed(this.#members);
    const { values, points } = this.#members;
    const noise = added
      ? new SecondOrderExactSampler(widened(this.#model.processNoise, added), points.length)
      : this.#processNoise;
    const draws = noise.draw(this.#members, steps, this.#stream).values;
    for (let at = 0; at < values.length; at++) values[at] += draws[at];
    for (const member of points) keepInBounds(this.#model, member);
    this.#members.describe(this.prior);
    this.#smoother?.add(this.#earlier, this.#members);
  }

  expect(inputs: Float64Array): void {
    this.#forecast.measure(this.#members, inputs);
    if (this.#replaceFailed(this.#forecast.outputs)) this.#forecast.measure(this.#members, inputs);
    this.#forecast.describe();
  }

  correct(measured: Float64Array): void {
    const outputs = this.#forecast.score(measured, this.score);
    if (outputs.length > 0) this.#analyse(outputs, measured);
    this.#members.describe(this.posterior);
  }

  save(): Float64Array {
    return this.#members.values.slice();
  }

  restore(saved: Float64Array): void {
    this.#members.values.set(saved);
    this.#members.describe(this.posterior);
  }

  smooth(nodes: number, report: (fraction: number) => void): SmoothedPath {
    if (!this.#smoother) throw new Error('This filter has kept no history.');
    return this.#smoother.smooth(nodes, this, this.#members, report);
  }

  #analyse(outputs: number[], measured: Float64Array): void {
    const { isSquareRoot, inflation } = this.#options;
    const { mean, covariance } = this.#model.measurementNoise;
    const draws = isSquareRoot ? undefined : this.#measurementNoise.draw(this.#members, 1, this.#stream);
    const observations = outputs.map((output) => ({
      predictions: this.#forecast.outputs.column(output),
      measured: measured[output] - mean[output],
      // A draw added to each prediction, which for skewed noise is not the same as one added to the measurement.
      perturbations: draws?.column(output).map((draw) => -draw),
    }));
    const noise = Float64Array.from(
      outputs.flatMap((i) => outputs.map((j) => covariance[i * mean.length + j])),
    );
    const analyse = isSquareRoot ? squareRootAnalysis : perturbedAnalysis;
    const isWide = outputs.some((i) => {
      const at = i * (mean.length + 1);
      return this.expected.covariance[at] > WIDE * covariance[at];
    });
    if (isWide && outputs.length > 1) analyseInTurn(this.#members.points, observations, noise, analyse);
    else applyAnalysis(this.#members.points, analyse(observations, noise));
    const centre = this.posterior.mean;
    this.#members.average(centre);
    for (const member of this.#members.points) {
      for (let i = 0; i < centre.length; i++) member[i] += (inflation - 1) * (member[i] - centre[i]);
      keepInBounds(this.#model, member);
    }
  }

  /** A member that the equations cannot take is replaced by another, unless most fail. Tells whether any was. */
  #replaceFailed(results: Ensemble): boolean {
    const { count } = results;
    let failed = 0;
    for (let j = 0; j < count; j++) if (!results.isFinite(j)) failed++;
    if (failed === 0 || failed > count / 2) return false;
    const sound = [...results.points.keys()].filter((j) => results.isFinite(j));
    for (let j = 0; j < count; j++) {
      if (sound.includes(j)) continue;
      const other = sound[Math.floor(this.#stream.uniform() * sound.length)];
      for (const ensemble of [this.#members, this.#earlier]) ensemble.points[j].set(ensemble.points[other]);
    }
    return true;
  }
}
