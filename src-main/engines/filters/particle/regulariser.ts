import type { Model } from '../../models/model.ts';
import { NoiseSampler } from '../../models/noise-sampler.ts';
import type { RandomStream } from '../../numerics/random-stream.ts';
import { dot } from '../../numerics/statistics.ts';
import type { Cloud } from '../cloud.ts';
import { emptyBelief, type Belief } from '../filter.ts';

/** Process noise below this share of the kernel's variance does not part a particle's copies. */
const NEGLIGIBLE = 0.01;

/**
 * Resampling makes copies, which only process noise parts. Where a state has none to speak of, copies are spread
 * by a narrow Gaussian kernel instead (Musso and others, 2001).
 */
export class Regulariser {
  readonly #model: Model;
  readonly #belief: Belief;
  /** Scott's rule. */
  readonly #width: number;

  constructor(model: Model, count: number) {
    this.#model = model;
    this.#belief = emptyBelief(model.states.length);
    this.#width = count ** (-1 / (model.states.length + 4));
  }

  /** `particles` are the `centres` of their `ancestors`, which were picked by `weights`. */
  spread(
    particles: Cloud,
    from: { centres: Cloud; weights: Float64Array; ancestors: Int32Array },
    stream: RandomStream,
  ): void {
    const { mean, covariance } = this.#belief;
    const { count, size } = particles;
    from.centres.describe(this.#belief, from.weights);
    const variance = this.#width ** 2 / Math.max(1 - dot(from.weights, from.weights), 0.1);
    let quiet = 0;
    for (let at = 0; at < size * size; at += size + 1)
      if (this.#model.processNoise.covariance[at] < NEGLIGIBLE * variance * covariance[at]) quiet++;
    if (quiet === 0) return;
    const kernel = { mean: new Float64Array(size), covariance };
    const sampler = new NoiseSampler({ ...kernel, components: [{ weight: 1, ...kernel }] });
    // With no noise at all, the added spread is what keeps the filter alive. Otherwise it is taken back (Liu and West).
    const kept = quiet === size ? 1 : Math.sqrt(1 - this.#width ** 2);
    for (let j = 1; j < count; j++) {
      if (from.ancestors[j] !== from.ancestors[j - 1]) continue;
      const particle = particles.points[j];
      for (let i = 0; i < size; i++) particle[i] = mean[i] + kept * (particle[i] - mean[i]);
      sampler.add(particle, 0, variance, stream);
    }
  }
}
