import type { Model } from '../../models/model.ts';
import { copy, keepInBounds, momentsSize, type Belief, type SmoothedPath } from '../filter.ts';
import { NodeLog } from '../node-log.ts';
import { kalmanKernels, type KalmanKernels } from './kalman-kernels.ts';

const REPORT_EVERY = 4096;

/** The smoother of every filter that can describe each step as linear: Kalman, extended, unscented and ensemble. */
export class RtsSmoother {
  readonly #model: Model;
  readonly #kernels: KalmanKernels;
  readonly #log: NodeLog;
  readonly #link: Float64Array;
  /** The belief at the last node that has a link, in case the filter breaks down in the next. */
  readonly #lastLinked: Float64Array;
  #links = 0;

  constructor(model: Model) {
    const n = model.states.length;
    this.#model = model;
    this.#kernels = kalmanKernels(n, model.spec.outputs.length);
    this.#log = new NodeLog(momentsSize(n));
    this.#link = new Float64Array(momentsSize(n));
    this.#lastLinked = new Float64Array(n + n * n);
  }

  /** Takes a step in which next = slope * state + noise, but for a constant. */
  add(from: Belief, slope: Float64Array, noise: Float64Array, to: Belief): void {
    this.#kernels.link(from.values, slope, noise, to.values, this.#link);
    const at = this.#log.placeOf(this.#links++);
    copy(this.#link, this.#log.values, this.#link.length, 0, at);
    copy(from.values, this.#lastLinked, this.#lastLinked.length);
  }

  /** Each link makes way for its node's moments. */
  smooth(nodes: number, latest: Belief, report: (fraction: number) => void): SmoothedPath {
    const size = this.#link.length;
    let [next, current] = [new Float64Array(size), new Float64Array(size)];
    copy(nodes > this.#links ? latest.values : this.#lastLinked, next, this.#lastLinked.length);
    const end = this.#log.placeOf(nodes - 1);
    const moments = this.#log.values;
    moments.set(next, end);
    for (let node = nodes - 2; node >= 0; node--) {
      if (node % REPORT_EVERY === 0) report(1 - node / nodes);
      copy(moments, this.#link, size, node * size);
      this.#kernels.smooth(this.#link, next, current);
      keepInBounds(this.#model, current);
      copy(current, moments, size, 0, node * size);
      const done = current;
      current = next;
      next = done;
    }
    return { nodes, moments: moments.subarray(0, nodes * size) };
  }
}
