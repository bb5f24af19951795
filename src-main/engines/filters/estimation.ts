import { InputError } from '../../../src-shared/api/errors.ts';
import { formatDuration } from '../../../src-shared/display/format.ts';
import { timeText } from '../../../src-shared/display/moment.ts';
import type { Divergence } from '../../../src-shared/estimators/diagnostics.ts';
import { isRandomFilter, type FilterKind } from '../../../src-shared/estimators/filter-kinds.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import {
  difference,
  hasAngles,
  outputPeriods,
  statePeriods,
  wrapped,
  type Period,
} from '../models/angles.ts';
import type { Model } from '../models/model.ts';
import { parameterNoiseOf, type ParameterNoise } from '../models/parameter-noise.ts';
import { RandomStream } from '../numerics/random-stream.ts';
import { createFilter, filterKindFor, isRankDeficient } from './create-filter.ts';
import { divergenceOf, isSound } from './divergence.ts';
import {
  copy,
  FEWEST_EFFECTIVE,
  momentsSize,
  type Belief,
  type Filter,
  type SmoothedPath,
} from './filter.ts';
import { Gate, type RowInnovation } from './gate.ts';
import { GaussianFilter } from './gaussian/gaussian-filter.ts';
import { PlainRow } from './gaussian/plain-row.ts';
import { MultiStepPredictor } from './multi-step-predictor.ts';

export type { RowInnovation };

/** A longer gap is crossed in parts, so that a stable plant's noise has time to decay. */
const LONGEST_CONTINUOUS_MOVE = 20;
const MOST_MOVES_PER_ROW = 1_000_000;

/** A discrete model takes whole steps, which are counted from the first row so that rounding does not add up. */
export function stepsBetween({ spec, stepMs }: Model, first: number, from: number, to: number): number {
  return spec.isContinuous
    ? (to - from) / stepMs
    : Math.round((to - first) / stepMs) - Math.round((from - first) / stepMs);
}

export interface EstimationOptions {
  /** `predicted` uses measurements up to so many rows earlier. */
  horizon?: number;
  smooth?: boolean;
  /** How many rows will come, if that is known. It saves a smoother memory and time. */
  rows?: number;
}

/** Any filter on its way through rows of data: gaps, irregular times, the gate, and what to say when it breaks down. */
export class Estimation {
  readonly kind: FilterKind;
  readonly isRankDeficient: boolean;
  /** Here and in `predicted`, an angle lies within its first turn. The filter's own goes on round. */
  readonly mean: Float64Array;
  readonly deviations: Float64Array;
  readonly predicted: Float64Array;
  /** Of the last row's measurements, before they were seen. */
  readonly expected: Belief;
  readonly innovation: RowInnovation;
  divergence: Divergence | null = null;
  readonly #model: Model;
  readonly #filter: Filter;
  readonly #stream: RandomStream | null;
  readonly #parameterNoise: ParameterNoise | null;
  readonly #gate: Gate;
  readonly #predictor: MultiStepPredictor | null;
  readonly #plainRow: PlainRow | null;
  readonly #angles: { states: Period[]; outputs: Period[]; measured: Float64Array } | null;
  readonly #heldInputs: Float64Array;
  readonly #nothing: Float64Array;
  /** When smoothing: the node of each row. A gap has nodes without rows. */
  readonly #rowNodes: number[] | null;
  #node = 0;
  #firstTime = NaN;
  #lastTime = NaN;

  constructor(
    model: Model,
    settings: FilterSettings,
    { horizon = 1, smooth = false, rows = 1 }: EstimationOptions = {},
  ) {
    const stream = new RandomStream(settings.seed);
    this.kind = filterKindFor(model, settings);
    this.isRankDeficient = isRankDeficient(model, settings);
    this.#model = model;
    this.#filter = createFilter(model, settings, stream, smooth ? Math.max(1, rows) : 0);
    this.#stream = isRandomFilter(this.kind) ? stream : null;
    this.#parameterNoise = parameterNoiseOf(model);
    this.#gate = new Gate(model.spec.outputs.length, settings.gate ?? Infinity);
    this.#predictor = horizon > 1 ? new MultiStepPredictor(model, horizon) : null;
    this.#heldInputs = new Float64Array(model.spec.inputs.length);
    this.#nothing = new Float64Array(model.spec.outputs.length).fill(NaN);
    this.#rowNodes = smooth ? [] : null;
    this.#angles = hasAngles(model)
      ? { states: statePeriods(model), outputs: outputPeriods(model), measured: this.#nothing.slice() }
      : null;
    this.mean = this.#angles ? this.#filter.posterior.mean.slice() : this.#filter.posterior.mean;
    this.deviations = new Float64Array(model.states.length);
    this.predicted = this.#predictor || this.#angles ? this.#nothing.slice() : this.#filter.expected.mean;
    this.expected = this.#filter.expected;
    this.innovation = this.#gate.innovation;
    const isKalman = ['kf', 'ekf'].includes(this.kind) && settings.gate === undefined && !this.#predictor;
    this.#plainRow =
      isKalman && this.#filter instanceof GaussianFilter && PlainRow.suits(model)
        ? new PlainRow(model, this.#filter, this)
        : null;
  }

  /** Takes the next row. NaN in `measured` means not measured. False once the filter has broken down. */
  step(time: number, inputs: Float64Array, measured: Float64Array): boolean {
    if (this.divergence) return false;
    const steps = stepsBetween(this.#model, this.#firstTime, this.#lastTime, time);
    if (steps === 1 && this.#plainRow?.take(this.#heldInputs, inputs, measured)) this.#node++;
    else if (!this.#takeRow(time, steps, inputs, measured)) return false;
    this.innovation.time = this.#lastTime = time;
    copy(inputs, this.#heldInputs, this.#heldInputs.length);
    this.#predictor?.predict(inputs, this.#filter.posterior.mean, this.predicted);
    if (this.#angles) this.#wrapAngles();
    this.#rowNodes?.push(this.#node);
    return true;
  }

  /** For a run that neither smooths nor looks ahead. */
  save(): Float64Array {
    return Float64Array.from([
      this.#firstTime,
      this.#lastTime,
      ...this.#heldInputs,
      ...this.#gate.rejections,
      ...(this.#parameterNoise?.sensitivity ?? []),
      ...this.#filter.save(),
    ]);
  }

  restore(saved: Float64Array): void {
    const inputsEnd = 2 + this.#heldInputs.length;
    const gateEnd = inputsEnd + this.#nothing.length;
    [this.#firstTime, this.#lastTime] = saved;
    this.#heldInputs.set(saved.subarray(2, inputsEnd));
    this.#gate.rejections.set(saved.subarray(inputsEnd, gateEnd));
    const noiseEnd = gateEnd + (this.#parameterNoise?.sensitivity.length ?? 0);
    this.#parameterNoise?.sensitivity.set(saved.subarray(gateEnd, noiseEnd));
    this.#filter.restore(saved.subarray(noiseEnd));
    this.divergence = null;
    if (this.#angles) this.#wrapAngles();
  }

  /** Call this or `smoothed` once, after the last row. */
  smoothedPath(report: (fraction: number) => void = () => undefined): SmoothedPath & { rowNodes: number[] } {
    const rowNodes = this.#rowNodes ?? [];
    if (rowNodes.length === 0) return { nodes: 0, moments: new Float64Array(0), rowNodes };
    return {
      ...this.#filter.smooth(this.divergence ? Math.max(this.#node, 1) : this.#node + 1, report),
      rowNodes,
    };
  }

  /** At `collapsedRows` rows, all of a particle smoother's paths pass through a few particles. */
  smoothed(report?: (fraction: number) => void): {
    means: Float64Array;
    deviations: Float64Array;
    collapsedRows: number;
  } {
    const { moments, rowNodes, draws } = this.smoothedPath(report);
    const n = this.mean.length;
    const [means, deviations] = [
      new Float64Array(rowNodes.length * n),
      new Float64Array(rowNodes.length * n),
    ];
    for (let row = 0; row < rowNodes.length; row++) {
      const at = rowNodes[row] * momentsSize(n);
      for (let i = 0; i < n; i++) {
        means[row * n + i] = wrapped(moments[at + i], this.#angles?.states[i]);
        deviations[row * n + i] = Math.sqrt(Math.max(0, moments[at + n + i * n + i]));
      }
    }
    const collapsedRows = rowNodes.filter(
      (node) => draws && draws.effectiveSizes[node] < FEWEST_EFFECTIVE,
    ).length;
    return { means, deviations, collapsedRows };
  }

  #takeRow(time: number, steps: number, inputs: Float64Array, measured: Float64Array): boolean {
    const filter = this.#filter;
    const { innovation, deviations } = this;
    // Key 0 drew the first members.
    this.#stream?.startAt(2 * time + 1);
    if (Number.isNaN(this.#firstTime)) this.#firstTime = time;
    else if (!this.#moveTo(time, steps)) return false;
    filter.expect(inputs);
    if (!this.#check(filter.expected, this.#model.spec.outputs, time)) return false;
    filter.correct(this.#gate.admit(this.#nearExpected(measured), filter.expected));
    if (!this.#check(filter.posterior, this.#model.states, time)) return false;
    if (!Number.isFinite(filter.score.logLikelihood)) return this.#lostTrack(time);

    innovation.nis = filter.score.nis;
    innovation.logLikelihood = filter.score.logLikelihood;
    innovation.effectiveSize = filter.score.effectiveSize;
    const n = deviations.length;
    for (let i = 0; i < n; i++)
      deviations[i] = Math.sqrt(Math.max(0, filter.posterior.covariance[i * n + i]));
    return true;
  }

  /**
   * Takes each angle on the turn that is nearest to what is expected, given the angle before it that tells most.
   * Otherwise two vanes that lie either side of the far point from a vague guess would be averaged to that guess.
   */
  #nearExpected(measured: Float64Array): Float64Array {
    if (!this.#angles) return measured;
    const [{ outputs, measured: near }, { mean, covariance }] = [this.#angles, this.expected];
    const m = outputs.length;
    outputs.forEach((period, i) => {
      let [guess, mostTold] = [mean[i], 0];
      for (let j = 0; j < i; j++) {
        const slope = covariance[i * m + j] / covariance[j * m + j];
        const told = slope * covariance[i * m + j];
        if (!outputs[j] || Number.isNaN(near[j]) || !(told > mostTold)) continue;
        [guess, mostTold] = [mean[i] + slope * (near[j] - mean[j]), told];
      }
      near[i] = period ? guess + difference(measured[i], guess, period) : measured[i];
    });
    return near;
  }

  #wrapAngles(): void {
    const predicted = this.#predictor ? this.predicted : this.expected.mean;
    this.#angles?.states.forEach(
      (period, i) => (this.mean[i] = wrapped(this.#filter.posterior.mean[i], period)),
    );
    this.#angles?.outputs.forEach((period, i) => (this.predicted[i] = wrapped(predicted[i], period)));
  }

  #moveTo(time: number, steps: number): boolean {
    const { stepMs, spec, states } = this.#model;
    const filter = this.#filter;
    const moves = Math.max(1, spec.isContinuous ? Math.ceil(steps / LONGEST_CONTINUOUS_MOVE) : steps);
    if (moves > MOST_MOVES_PER_ROW) {
      throw new InputError(
        `The row at ${timeText(time)} comes ${formatDuration((time - this.#lastTime) / 1000)} after the one before, and the model steps every ${formatDuration(stepMs / 1000)}. Check its timeUnit and step.`,
      );
    }
    for (let move = 1; ; move++) {
      const added =
        steps > 0
          ? this.#parameterNoise?.over(filter.posterior.mean, this.#heldInputs, steps / moves)
          : undefined;
      filter.predict(this.#heldInputs, steps / moves, added);
      this.#node++;
      if (!this.#check(filter.prior, states, time)) return false;
      this.#predictor?.advance(this.#heldInputs, steps / moves);
      if (move === moves) return true;
      filter.expect(this.#heldInputs);
      filter.correct(this.#nothing);
    }
  }

  #check(belief: Belief, entries: { name: string }[], time: number): boolean {
    if (isSound(belief)) return true;
    this.divergence = divergenceOf(belief, entries, time);
    return false;
  }

  /** The likelihood has overflowed, which takes a state that is beyond all measure. */
  #lostTrack(time: number): false {
    const { covariance } = this.#filter.prior;
    const variances = this.mean.map((_, i) => covariance[i * this.mean.length + i]);
    const state = this.#model.states[variances.indexOf(Math.max(...variances))].name;
    const cause = `the variance of ${state} is too large beside the measurement noise. Lower its initial variance or its process noise`;
    this.divergence = { time, state, message: `The filter diverged at ${timeText(time)}: ${cause}.` };
    return false;
  }
}
