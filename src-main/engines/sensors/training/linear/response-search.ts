import { leastBy } from '../../../numerics/sequences.ts';
import { valuesOf, type TrainingSet } from '../training-set.ts';
import { lagBins, type LagRoom } from './lag-bins.ts';
import { Projection } from './projection.ts';
import { shapeOf, type Response } from './response.ts';
import { withoutDrift } from './without-drift.ts';

const DELAYS_IN_GRID = 16;
/** Time constants are powers of this, in steps. At the lowest power a response is a pure delay. */
const [RUNG, LOWEST_RUNG] = [1.25, -4];
/** In the coarse grid. */
const RUNGS_APART = 4;
/** In twice the log-likelihood: about what the best of an unrelated input's responses seldom gains. */
const RESPONSE_PRICE = 10;
/** Two inputs that offset each other may pay only together. */
const PATIENCE = 2;
const MOST_RESPONSES = 12;

interface Trial extends Response {
  rung: number;
  column: Float64Array;
}

/** Stepwise regression on the inputs' responses, for one guess at how the error drifts. */
export class ResponseSearch {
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
    this.#target = withoutDrift(valuesOf(set, room.labs), driftGain);
    const rungs = [LOWEST_RUNG];
    for (let rung = 0; RUNG ** rung <= room.longest / 2; rung += RUNGS_APART) rungs.push(rung);
    const bins = lagBins(room.longest, DELAYS_IN_GRID);
    this.#grids = set.inputs.map((_, input) =>
      bins.flatMap(({ first }) => rungs.map((rung) => this.#trial(input, first, rung))),
    );
  }

  /** The responses that pay their price. A lower cost is a likelier choice. */
  run(): { responses: Response[]; cost: number } {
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

  #trial(input: number, delay: number, rung: number): Trial {
    return this.#trials.get(`${input} ${delay} ${rung}`) ?? this.#newTrial(input, delay, rung);
  }

  #newTrial(input: number, delay: number, rung: number): Trial {
    const { inputs, steps } = this.#set;
    const { longest, labs } = this.#room;
    const response = { input, delay, timeConstant: RUNG ** rung };
    const values = new Float64Array(labs.length);
    for (const { term, share } of shapeOf(response, longest)) {
      for (let k = 0; k < labs.length; k++)
        values[k] += share * inputs[input].mean(steps[labs[k]], term.first, term.last);
    }
    const trial = { ...response, rung, column: withoutDrift(values, this.#driftGain) };
    this.#trials.set(`${input} ${delay} ${rung}`, trial);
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
    const price = RESPONSE_PRICE * chosen.length + 2 * Math.log(this.#grids.length) * inputs;
    return rows * Math.log(this.#fit(chosen).error) + (price * rows) / (rows - chosen.length - 2);
  }

  #extended(chosen: Trial[]): Trial[] {
    this.#set.pulse();
    const fit = this.#fit(chosen);
    const bests = this.#grids.map((grid) => this.#bestFrom(grid, fit));
    return this.#retuned([...chosen, leastBy(bests, ({ column }) => -fit.gainOf(column))]);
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
    const bestOf = (trials: Trial[]): Trial => leastBy(trials, ({ column }) => -fit.gainOf(column));
    let best = bestOf(starts);
    for (let stride = Math.ceil((1 + best.delay + best.timeConstant) / 4); stride >= 1;) {
      const next = bestOf([best, ...this.#around(best, stride)]);
      if (next === best) stride >>= 1;
      best = next;
    }
    return best;
  }

  #around({ input, delay, rung }: Trial, stride: number): Trial[] {
    const { longest } = this.#room;
    const rungs = [rung - 1, rung, rung + 1, LOWEST_RUNG].filter(
      (to) => to >= LOWEST_RUNG && RUNG ** to <= longest + 1,
    );
    return [delay - stride, delay, delay + stride]
      .filter((to) => to >= 0 && to <= longest)
      .flatMap((to) => rungs.map((other) => this.#trial(input, to, other)));
  }
}
