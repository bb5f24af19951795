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
  /** The latest. `addMove` gives it as it is before the next node's measurements. */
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
    this.keepLink();
  }

  /** For a caller that has written `link` itself, with the next node's correction. */
  keepLink(): void {
    this.#log.append(this.link);
  }

  addCorrection(sourceMap: Float64Array): void {
    if (this.#log.count === 0) return;
    this.#kernels.follow(this.link, sourceMap, this.#followed);
    this.#log.values.set(this.#followed, (this.#log.count - 1) * this.link.length + this.#layout.shift);
  }

  /** Clips a new posterior. That moves its sources, so it is part of the correction. */
  keepInBounds({ mean, factors }: FactoredBelief): void {
    const clipped = this.#clipped;
    if (!this.#isBounded || !clip(this.#model, mean, factors, 0, clipped) || this.#log.count === 0) return;
    const [n, { shift, slope }, { values, count }] = [mean.length, this.#layout, this.#log];
    const at = (count - 1) * this.link.length;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) values[at + shift + i] += values[at + slope + i * n + j] * clipped[j];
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
    const [n, linkSize, clipped] = [this.#clipped.length, this.link.length, this.#clipped];
    const [size, { sourceMean }] = [momentsSize(n), smoothedLayout(n)];
    const end = this.#log.placeOf(last) + linkSize;
    const log = this.#log.values;
    // A link is the longer, so moments that end where the links do never overwrite one that is still needed.
    const moments = log.subarray(end - (last + 1) * size, end);
    let [next, current] = [smoothed, smoothed.slice()].map((values) => ({
      values,
      moments: values.subarray(0, size),
    }));
    moments.set(next.moments, last * size);
    for (let node = last - 1; node >= 0; node--) {
      if (node % REPORT_EVERY === 0) report(1 - node / last);
      const link = log.subarray(node * linkSize, (node + 1) * linkSize);
      const { values } = current;
      this.#kernels.smooth(link, next.values, values);
      if (this.#isBounded && clip(this.#model, values, link, this.#layout.factors, clipped))
        for (let i = 0; i < n; i++) values[sourceMean + i] += clipped[i];
      moments.set(current.moments, node * size);
      const done = current;
      current = next;
      next = done;
    }
    return moments;
  }
}
