import { packedSize } from '../../matrices/algebra.ts';
import type { Model } from '../../models/model.ts';
import { copy, momentsSize, type SmoothedPath } from '../filter.ts';
import { NodeLog } from '../node-log.ts';
import { clip, hasBounds, type FactoredBelief } from './factored-belief.ts';
import { linkLayout, smoothedLayout, smootherKernels, type SmootherKernels } from './smoother-kernels.ts';

const REPORT_EVERY = 4096;

/**
 * Rauch, Tung and Striebel's smoother (equation 5 of Bavdekar and Patwardhan), run on the filter's independent sources
 * and not on its states. So it inverts no covariance, and a state without noise cannot amplify rounding on the way back.
 */
export class UdSmoother {
  /** The latest, before the next node's measurements. */
  readonly link: Float64Array;
  readonly #model: Model;
  readonly #isBounded: boolean;
  readonly #kernels: SmootherKernels;
  readonly #layout: ReturnType<typeof linkLayout>;
  readonly #log: NodeLog;
  readonly #followed: Float64Array;
  readonly #clipped: Float64Array;

  constructor(model: Model, expectedNodes: number) {
    const n = model.states.length;
    this.#model = model;
    this.#isBounded = hasBounds(model);
    this.#kernels = smootherKernels(n);
    this.#layout = linkLayout(n);
    this.#log = new NodeLog(this.#layout.size, expectedNodes);
    this.link = new Float64Array(this.#layout.size);
    this.#followed = new Float64Array(n + n * n);
    this.#clipped = new Float64Array(n);
  }

  /** Takes a step in which next = jacobian * state + noise, but for a constant. */
  addMove(from: FactoredBelief, jacobian: Float64Array, noiseFactors: Float64Array): void {
    this.#kernels.link(from.values, jacobian, noiseFactors, this.link);
    this.#log.append(this.link);
  }

  /** Also keeps the posterior inside the bounds, since that is part of its correction. */
  addCorrection({ mean, factors }: FactoredBelief, sourceMap: Float64Array): void {
    const [n, clipped] = [mean.length, this.#clipped];
    if (this.#isBounded && clip(this.#model, mean, factors, 0, clipped)) {
      for (let i = 0; i < n; i++) {
        sourceMap[i] += clipped[i];
        for (let j = 0; j < i; j++) sourceMap[i] += sourceMap[n + packedSize(i) + j] * clipped[j];
      }
    }
    if (this.#log.count === 0) return;
    this.#kernels.follow(this.link, sourceMap, this.#followed);
    this.#log.values.set(this.#followed, (this.#log.count - 1) * this.link.length + this.#layout.shift);
  }

  /** If the filter broke down at its last node, that one is left out. */
  smooth(nodes: number, posterior: FactoredBelief, report: (fraction: number) => void): SmoothedPath {
    const at = (nodes - 1) * this.link.length;
    const kept = nodes > this.#log.count ? null : this.#log.values.subarray(at);
    const last = this.lastNode(
      kept ?? posterior.mean,
      kept?.subarray(this.#layout.factors) ?? posterior.factors,
    );
    return { nodes, moments: this.smoothBefore(nodes - 1, last, report) };
  }

  /** As a smoothed node: the filter's last belief, which no later measurement changes. */
  lastNode(mean: Float64Array, factors: Float64Array): Float64Array {
    const n = this.#clipped.length;
    const [link, { size }] = [new Float64Array(this.link.length), smoothedLayout(n)];
    copy(mean, link, n);
    copy(factors, link, packedSize(n), 0, this.#layout.factors);
    for (let i = 0; i < n; i++) link[this.#layout.residual + packedSize(i) + i] = factors[packedSize(i) + i];
    const smoothed = new Float64Array(size);
    this.#kernels.smooth(link, new Float64Array(size), smoothed);
    return smoothed;
  }

  /** The moments of every node up to `last`, which is given smoothed. They take the links' place. */
  smoothBefore(last: number, smoothed: Float64Array, report: (fraction: number) => void): Float64Array {
    const [n, link, clipped] = [this.#clipped.length, this.link, this.#clipped];
    const [size, { sourceMean }] = [momentsSize(n), smoothedLayout(n)];
    const end = this.#log.placeOf(last) + link.length;
    const log = this.#log.values;
    // A link is the longer, so moments that end where the links do never overwrite one that is still needed.
    const moments = log.subarray(end - (last + 1) * size, end);
    let [next, current]: Float64Array[] = [smoothed, smoothed.slice()];
    copy(next, moments, size, 0, last * size);
    for (let node = last - 1; node >= 0; node--) {
      if (node % REPORT_EVERY === 0) report(1 - node / last);
      copy(log, link, link.length, node * link.length);
      this.#kernels.smooth(link, next, current);
      if (this.#isBounded && clip(this.#model, current, link, this.#layout.factors, clipped))
        for (let i = 0; i < n; i++) current[sourceMean + i] += clipped[i];
      copy(current, moments, size, 0, node * size);
      const done = current;
      current = next;
      next = done;
    }
    return moments;
  }
}
