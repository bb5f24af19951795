import type { CompiledKernel } from '../../expressions/compile.ts';
import { compileProgram, keptBySize } from '../../matrices/compile-program.ts';
import type { Model } from '../../models/model.ts';
import { isSound } from '../divergence.ts';
import { copy, keepInBounds, momentsSize, type Filter, type SmoothedPath } from '../filter.ts';
import { NodeLog } from '../node-log.ts';
import { regressBackward } from './backward-regression.ts';
import type { Ensemble } from './ensemble.ts';

const REPORT_EVERY = 4096;

/** (link, smoothed next belief) to the smoothed belief, and the covariance of this state with the next. */
const kernelFor = keptBySize((n: number): CompiledKernel =>
  compileProgram(n, 2, ({ input, symmetric, plus, times, sandwich }) => {
    const [J, next] = [input(0, n, n, n + n * n), symmetric(1, n, n)];
    return [
      plus(input(0, n, 1), times(J, input(1, n, 1))),
      plus(symmetric(0, n, n), sandwich(J, next)),
      times(J, next),
    ];
  }),
);

/** Rauch, Tung and Striebel's smoother on an ensemble's members. */
export class EnsembleSmoother {
  readonly #model: Model;
  readonly #kernel: CompiledKernel;
  readonly #log: NodeLog;
  readonly #link: Float64Array;
  #links = 0;

  constructor(model: Model, expectedNodes: number) {
    const n = model.states.length;
    this.#model = model;
    this.#kernel = kernelFor(n);
    this.#log = new NodeLog(momentsSize(n), expectedNodes);
    this.#link = new Float64Array(momentsSize(n));
  }

  /** Takes a step: the same members, before and after it. */
  add(from: Ensemble, to: Ensemble): void {
    regressBackward(from, to, this.#link);
    const at = this.#log.placeOf(this.#links++);
    this.#log.values.set(this.#link, at);
  }

  /** Each link makes way for its node's moments. If the filter broke down at its last node, that one is left out. */
  smooth(
    nodes: number,
    { prior, posterior }: Pick<Filter, 'prior' | 'posterior'>,
    report: (fraction: number) => void,
  ): SmoothedPath {
    const size = this.#link.length;
    let [next, current] = [new Float64Array(size), new Float64Array(size)];
    // A breakdown in the correction has spoilt the posterior, and one in the prediction has left it alone.
    const startsAtPrior = nodes <= this.#links && isSound(prior);
    const last = startsAtPrior ? nodes : nodes - 1;
    copy((startsAtPrior ? prior : posterior).values, next, prior.values.length);
    const end = this.#log.placeOf(last);
    const moments = this.#log.values;
    moments.set(next, end);
    for (let node = last - 1; node >= 0; node--) {
      if (node % REPORT_EVERY === 0) report(1 - node / nodes);
      copy(moments, this.#link, size, node * size);
      this.#kernel(this.#link, next, current);
      keepInBounds(this.#model, current);
      moments.set(current, node * size);
      const done = current;
      current = next;
      next = done;
    }
    return { nodes, moments: moments.subarray(0, nodes * size) };
  }
}
