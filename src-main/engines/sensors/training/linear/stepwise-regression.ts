import { leastBy } from '../../../numerics/sequences.ts';
import { valuesOf, type TrainingSet } from '../training-set.ts';
import { endOf, impulseResponseOf, type FopdtResponse } from './fopdt.ts';
import { lagBins, type LagRoom } from './lag-bins.ts';
import { prewhiten } from './prewhiten.ts';
import { Projection } from './projection.ts';

const DEAD_TIMES_IN_GRID = 16;
/** Time constants are powers of this, in steps. At the lowest power a response is a pure delay. */
const [GRID_RATIO, LOWEST_EXPONENT] = [1.25, -4];
/** In the coarse grid. */
const EXPONENT_STEP = 4;
/** In twice the log-likelihood: about what the best of an unrelated input's responses seldom gains. */
const RESPONSE_PENALTY = 10;
/** Two inputs that offset each other may pay only together. */
const PATIENCE = 2;
const LONG_LAG_PENALTY = 8;
const MOST_RESPONSES = 12;

interface Trial extends FopdtResponse {
  exponent: number;
  column: Float64Array;
  /** In twice the log-likelihood, for reaching further back than is usual. */
  penalty: number;
}

/** Stepwise regression on the inputs' FOPDT responses, for one guess at how the error drifts. */
export class StepwiseRegression {
  readonly #set: TrainingSet;
  readonly #room: LagRoom;
  readonly #driftGain: number;
  readonly #target: Float64Array;
  readonly #trials = new Map<string, Trial>();
  /** For each input, a coarse grid of its responses. */
  readonly #grids: Trial[][];

  constructor(set: TrainingSet, room: LagRoom, driftGain: number) {
    this.#set = set;
    this.#room = room;
    this.#driftGain = driftGain;
    this.#target = prewhiten(valuesOf(set, room.labs), driftGain);
    const exponents = [LOWEST_EXPONENT];
    for (let exponent = 0; GRID_RATIO ** exponent <= room.longest / 2; exponent += EXPONENT_STEP)
      exponents.push(exponent);
    const bins = lagBins(room.longest, DEAD_TIMES_IN_GRID);
    this.#grids = set.inputs.map((_, input) =>
      bins.flatMap(({ first }) => exponents.map((exponent) => this.#trial(input, first, exponent))),
    );
  }

  /** The responses that outweigh their penalty. A lower cost is a likelier choice. */
  run(): { responses: FopdtResponse[]; cost: number } {
    const most = Math.min(this.#room.labs.length / 3, MOST_RESPONSES);
    let best = this.#extended([]);
    for (let chosen = best; chosen.length < Math.min(best.length + PATIENCE, most);) {
      chosen = this.#extended(chosen);
      if (this.#costOf(chosen) < this.#costOf(best)) best = chosen;
    }
    while (best.length > 1) {
      const options = best.map((_, i) => best.toSpliced(i, 1));
      const fewer = this.#retuned(leastBy(options, (option) => this.#costOf(option)));
      if (this.#costOf(fewer) >= this.#costOf(best)) break;
      best = fewer;
    }
    return { responses: best, cost: this.#costOf(best) };
  }

  #trial(input: number, deadTime: number, exponent: number): Trial {
    return this.#trials.get(`${input} ${deadTime} ${exponent}`) ?? this.#newTrial(input, deadTime, exponent);
  }

  #newTrial(input: number, deadTime: number, exponent: number): Trial {
    const { inputs, steps } = this.#set;
    const { usual, labs } = this.#room;
    const response = { input, deadTime, timeConstant: GRID_RATIO ** exponent };
    const values = new Float64Array(labs.length);
    const end = endOf(response, this.#room);
    for (const { term, share } of impulseResponseOf(response, end)) {
      for (let k = 0; k < labs.length; k++)
        values[k] += share * inputs[input].mean(steps[labs[k]], term.first, term.last);
    }
    const penalty =
      end > usual ? LONG_LAG_PENALTY * (1 + Math.log((deadTime + 2 * response.timeConstant) / usual)) : 0;
    const trial = { ...response, exponent, penalty, column: prewhiten(values, this.#driftGain) };
    this.#trials.set(`${input} ${deadTime} ${exponent}`, trial);
    return trial;
  }

  #fit(chosen: Trial[]): Projection {
    return new Projection(
      this.#target,
      chosen.map(({ column }) => column),
    );
  }

  /** An information criterion. Naming one input among many costs extra (Foster and George, 1994), and so do few rows. */
  #costOf(chosen: Trial[]): number {
    const rows = this.#room.labs.length;
    const inputs = new Set(chosen.map(({ input }) => input)).size;
    const ofResponses = chosen.reduce((total, trial) => total + RESPONSE_PENALTY + trial.penalty, 0);
    const penalty = ofResponses + 2 * Math.log(this.#grids.length) * inputs;
    return rows * Math.log(this.#fit(chosen).error) + (penalty * rows) / (rows - chosen.length - 2);
  }

  #costWith({ column, penalty }: Trial, fit: Projection): number {
    return (
      this.#room.labs.length * Math.log(Math.max(fit.error - fit.gainOf(column), 1e-12 * fit.error)) + penalty
    );
  }

  #extended(chosen: Trial[]): Trial[] {
    this.#set.pulse();
    const fit = this.#fit(chosen);
    const bests = this.#grids.map((grid) => this.#bestFrom(grid, fit));
    return this.#retuned([...chosen, leastBy(bests, (trial) => this.#costWith(trial, fit))]);
  }

  /** Each response again, given the others. */
  #retuned(chosen: Trial[]): Trial[] {
    const tuned = [...chosen];
    for (const [i, own] of chosen.entries())
      tuned[i] = this.#bestFrom([own, ...this.#grids[own.input]], this.#fit(tuned.toSpliced(i, 1)));
    return tuned;
  }

  /** Climbs from the best of `starts`, in ever shorter moves. */
  #bestFrom(starts: Trial[], fit: Projection): Trial {
    const bestOf = (trials: Trial[]): Trial => leastBy(trials, (trial) => this.#costWith(trial, fit));
    let best = bestOf(starts);
    for (let stride = Math.ceil((1 + best.deadTime + best.timeConstant) / 4); stride >= 1;) {
      const next = bestOf([best, ...this.#around(best, stride)]);
      if (next === best) stride >>= 1;
      best = next;
    }
    return best;
  }

  #around({ input, deadTime, exponent }: Trial, stride: number): Trial[] {
    const { longest } = this.#room;
    const exponents = [exponent - 1, exponent, exponent + 1, LOWEST_EXPONENT].filter(
      (to) => to >= LOWEST_EXPONENT && GRID_RATIO ** to <= longest + 1,
    );
    return [deadTime - stride, deadTime, deadTime + stride]
      .filter((to) => to >= 0 && to <= longest)
      .flatMap((to) => exponents.map((other) => this.#trial(input, to, other)));
  }
}
