import { InputError } from '../../../../src-shared/api/errors.ts';
import type { RequestFor } from '../../../../src-shared/estimators/tuning-request.ts';
import { didYouMean } from '../../expressions/nearest-name.ts';
import { keepInBounds, momentsSize } from '../../filters/filter.ts';
import type { Model, Noise } from '../../models/model.ts';
import { indexes } from '../../numerics/sequences.ts';
import type { SmoothedRun } from '../em/smoothed-run.ts';
import { LogCholeskyBlock } from './log-cholesky-block.ts';

const FEWEST_PER_OUTPUT = 3;

const isDiagonal = (matrix: Float64Array): boolean =>
  matrix.every((value, at) => value === 0 || at % (Math.sqrt(matrix.length) + 1) === 0);
const isPlain = ({ components, mean }: Noise): boolean =>
  components.length === 1 && mean.every((value) => value === 0);

function checkTunable({ states, spec, processNoise, measurementNoise }: Model, fixed: string[]): void {
  const names = [...states, ...spec.outputs].map(({ name }) => name);
  const name = fixed.find((held) => !names.includes(held));
  if (name !== undefined)
    throw new InputError(
      `The model has no state or output "${name}" to hold fixed. ${didYouMean(name, names) ?? ''}`.trimEnd(),
    );
  if (![processNoise, measurementNoise].every(isPlain))
    throw new InputError(
      'EM tunes Gaussian noise, and this model has a mixture. Give it a plain covariance to start from.',
    );
  if (spec.parameterNoise)
    throw new InputError(
      'EM tunes a constant process noise, and this model\'s varies with its parameters. Remove "parameterNoise" from the model first.',
    );
}

/** What noise EM tunes, as one point: Q, R, the initial state and, if asked, its variances. */
export class NoiseUnknowns {
  readonly process: LogCholeskyBlock;
  readonly measurement: LogCholeskyBlock;
  readonly warnings: string[] = [];
  readonly #model: Model;
  readonly #initial: { state: number; scale: number }[];
  readonly #initialVariance: LogCholeskyBlock;

  /** `counts` says how often each output was measured. */
  constructor(model: Model, request: RequestFor<'em'>, counts: number[]) {
    checkTunable(model, request.fixed);
    const { states, spec, processNoise, measurementNoise, initialCovariance } = model;
    const blockOf = (
      { covariance }: Noise,
      entries: { name: string }[],
      fault: (i: number) => string | false,
    ): LogCholeskyBlock => {
      const wanted = indexes(0, entries.length).filter((i) => !request.fixed.includes(entries[i].name));
      this.warnings.push(...wanted.flatMap((i) => fault(i) || []));
      return new LogCholeskyBlock(
        covariance,
        wanted.filter((i) => !fault(i)),
        request.shape ? request.shape === 'full' : !isDiagonal(covariance),
      );
    };
    const onDiagonal = (matrix: Float64Array, i: number): number => matrix[i * (states.length + 1)];
    this.#model = model;
    this.process = blockOf(
      processNoise,
      spec.states,
      (i) =>
        onDiagonal(processNoise.covariance, i) === 0 &&
        `The process noise of ${states[i].name} starts at 0, which EM cannot leave. To tune it, start it above 0.`,
    );
    this.measurement = blockOf(
      measurementNoise,
      spec.outputs,
      (i) =>
        counts[i] < FEWEST_PER_OUTPUT &&
        `${spec.outputs[i].name} is ${counts[i] === 0 ? 'never' : 'hardly ever'} measured, so its noise was left as it is.`,
    );
    if (this.process.isSingular(processNoise.covariance))
      this.warnings.push(
        'The process noise starts singular, and EM hardly leaves the directions that it has. Start from a diagonal instead.',
      );
    const uncertain = indexes(0, spec.states.length).filter((i) => onDiagonal(initialCovariance, i) > 0);
    this.#initial = (request.initialState ? uncertain : []).map((state) => ({
      state,
      scale: Math.sqrt(onDiagonal(initialCovariance, state)),
    }));
    this.#initialVariance = new LogCholeskyBlock(
      initialCovariance,
      request.initialVariance ? uncertain : [],
      false,
    );
  }

  encode(
    process: Float64Array,
    measurement: Float64Array,
    start: Pick<Model, 'initial' | 'initialCovariance'>,
  ): Float64Array {
    return Float64Array.from([
      ...this.process.encode(process),
      ...this.measurement.encode(measurement),
      ...this.#initial.map(({ state, scale }) => start.initial[state] / scale),
      ...this.#initialVariance.encode(start.initialCovariance),
    ]);
  }

  /** Sets the model to a point. */
  apply(point: Float64Array): void {
    const model = this.#model;
    const values = [...point];
    this.process.decode(values, model.processNoise.covariance);
    this.measurement.decode(values, model.measurementNoise.covariance);
    for (const { state, scale } of this.#initial) model.initial[state] = scale * values.splice(0, 1)[0];
    keepInBounds(model, model.initial);
    this.#initialVariance.decode(values, model.initialCovariance);
  }

  /** Equation 19, over all the runs. */
  expectedStart(runs: SmoothedRun[]): Pick<Model, 'initial' | 'initialCovariance'> {
    const n = this.#model.states.length;
    const firsts = runs.map(({ path }) => path.moments.subarray(0, momentsSize(n)));
    const average = (of: (moments: Float64Array) => number): number =>
      firsts.reduce((total, moments) => total + of(moments), 0) / runs.length;
    const initial = this.#model.initial.map((given, i) =>
      this.#initial.length > 0 ? average((moments) => moments[i]) : given,
    );
    const initialCovariance = new Float64Array(n * n);
    initial.forEach(
      (centre, i) =>
        (initialCovariance[i * (n + 1)] = average(
          (moments) => moments[n + i * (n + 1)] + (moments[i] - centre) ** 2,
        )),
    );
    return { initial, initialCovariance };
  }
}
