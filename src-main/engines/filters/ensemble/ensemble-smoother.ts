import type { Model } from '../../models/model.ts';
import { cholesky } from '../../numerics/cholesky.ts';
import { dot } from '../../numerics/statistics.ts';
import { isSound } from '../divergence.ts';
import { copy, keepInBounds, momentsSize, type Filter, type SmoothedPath } from '../filter.ts';
import { NodeLog } from '../node-log.ts';
import { anomaliesOf, factorOf, regressBackward } from './backward-regression.ts';
import type { Ensemble } from './ensemble.ts';

const REPORT_EVERY = 4096;

/**
 * Rauch, Tung and Striebel's smoother on an ensemble's members. It carries a factor of the covariance: where a mode
 * has died away the gain is huge, and would multiply a covariance's rounding twice over.
 */
export class EnsembleSmoother {
  readonly #model: Model;
  readonly #log: NodeLog;
  readonly #link: Float64Array;

  constructor(model: Model, expectedNodes: number) {
    const n = model.states.length;
    this.#model = model;
    this.#log = new NodeLog(momentsSize(n), expectedNodes);
    this.#link = new Float64Array(momentsSize(n));
  }

  /** Takes a step: the same members, before and after it. */
  add(from: Ensemble, to: Ensemble): void {
    regressBackward(from, to, this.#link);
    this.#log.append(this.#link);
  }

  /** Each link makes way for its node's moments. If the filter broke down at its last node, that one is left out. */
  smooth(
    nodes: number,
    { prior, posterior }: Pick<Filter, 'prior' | 'posterior'>,
    members: Ensemble,
    report: (fraction: number) => void,
  ): SmoothedPath {
    const [size, n] = [this.#link.length, members.size];
    const hasBrokenDown = nodes <= this.#log.count;
    // A breakdown in the correction has spoilt the posterior, and one in the prediction has left it alone.
    const startsAtPrior = hasBrokenDown && isSound(prior);
    const [last, final] = startsAtPrior ? [nodes, prior] : [nodes - 1, posterior];
    const end = this.#log.placeOf(last);
    const moments = this.#log.values;
    moments.fill(0, end, end + size).set(final.values, end);
    const factor = new Float64Array(n * n);
    if (hasBrokenDown) cholesky(final.covariance, n, factor);
    else factorOf(anomaliesOf(members), factor);
    const columns = Array.from({ length: n }, () => new Float64Array(2 * n));
    for (let node = last - 1; node >= 0; node--) {
      if (node % REPORT_EVERY === 0) report(1 - node / nodes);
      this.#stepBack(moments.subarray(node * size), factor, columns);
    }
    return { nodes, moments: moments.subarray(0, nodes * size) };
  }

  /** `moments` starts at a link, and `factor` goes from the next node's to this one's. `columns` is room to work in. */
  #stepBack(moments: Float64Array, factor: Float64Array, columns: Float64Array[]): void {
    const [link, n] = [this.#link, columns.length];
    const gain = n + n * n;
    copy(moments, link, link.length);
    columns.forEach((column, i) => {
      column.fill(0);
      copy(link, column, n, n + i * n, n);
      for (let k = 0; k < n; k++) {
        const weight = link[gain + i * n + k];
        moments[i] += weight * moments[link.length + k];
        for (let j = 0; j <= k; j++) column[j] += weight * factor[k * n + j];
      }
    });
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) {
        moments[n + i * n + k] = dot(columns[i], columns[k]);
        moments[gain + i * n + k] = dot(factor.subarray(k * n, (k + 1) * n), columns[i]);
      }
    }
    keepInBounds(this.#model, moments);
    factorOf(columns, factor);
  }
}
