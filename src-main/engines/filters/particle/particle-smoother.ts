import type { Model } from '../../models/model.ts';
import { widened } from '../../models/noise.ts';
import type { RandomStream } from '../../numerics/random-stream.ts';
import { dot } from '../../numerics/statistics.ts';
import { Ensemble } from '../ensemble/ensemble.ts';
import { copy, emptyBelief, momentsSize, type SmoothedPath } from '../filter.ts';
import { NodeLog } from '../node-log.ts';
import { NoiseDensity } from '../noise-density.ts';
import { resample } from './resample.ts';

const MOVES = 2;

/**
 * Backward simulation. Each path starts from its particle's own ancestor and makes a few Metropolis moves (Bunch and
 * Godsill, 2013), so the cost grows with the number of particles, where the thesis's grows with its square.
 */
export class ParticleSmoother {
  readonly #model: Model;
  readonly #count: number;
  readonly #stream: RandomStream;
  readonly #particles: NodeLog;
  readonly #centres: NodeLog;
  /** For each node, its weights and then its ancestors. */
  readonly #weights: NodeLog;
  readonly #steps: number[] = [];
  /** By node, what its move had on top of the process noise. */
  readonly #added = new Map<number, Float64Array>();

  constructor(model: Model, count: number, stream: RandomStream, expectedNodes: number) {
    this.#model = model;
    this.#count = count;
    this.#stream = stream;
    this.#particles = new NodeLog(count * model.states.length, expectedNodes);
    this.#centres = new NodeLog(count * model.states.length, expectedNodes);
    this.#weights = new NodeLog(2 * count, expectedNodes);
  }

  addNode(particles: Float64Array, ancestors: Int32Array, weights: Float64Array): void {
    const [at, weightsAt] = [
      this.#particles.placeOf(this.#steps.length),
      this.#weights.placeOf(this.#steps.length),
    ];
    this.#particles.values.set(particles, at);
    this.#weights.values.set(weights, weightsAt);
    this.#weights.values.set(ancestors, weightsAt + this.#count);
  }

  /** Where the last node's particles go, and their weights once those that fail have been dropped. */
  addStep(centres: Float64Array, weights: Float64Array, steps: number, added?: Float64Array): void {
    const at = this.#centres.placeOf(this.#steps.length);
    this.#centres.values.set(centres, at);
    this.#weights.values.set(weights, this.#weights.placeOf(this.#steps.length));
    if (added) this.#added.set(this.#steps.length, added);
    this.#steps.push(steps);
  }

  /** The paths take the place of the particles. */
  smooth(nodes: number, report: (fraction: number) => void): SmoothedPath {
    const [count, n] = [this.#count, this.#model.states.length];
    const states = this.#particles.values;
    const moments = new Float64Array(nodes * momentsSize(n));
    const [paths, pool] = [new Int32Array(count), new Int32Array(count)];
    const { processNoise } = this.#model;
    const constant = new NoiseDensity(processNoise.components);
    const effectiveSizes = new Float64Array(nodes);
    const belief = emptyBelief(n);
    const even = new Float64Array(count).fill(1 / count);
    let [now, next] = [new Ensemble(count, n), new Ensemble(count, n)];
    for (let node = nodes - 1; node >= 0; node--) {
      if (node % 64 === 0) report(1 - node / nodes);
      const weightsAt = 2 * count * node;
      resample(this.#weights.values.subarray(weightsAt, weightsAt + count), this.#stream.uniform(), pool);
      const added = this.#added.get(node);
      const density = added ? new NoiseDensity(widened(processNoise, added).components) : constant;
      if (node === nodes - 1) paths.set(pool);
      else this.#stepBack(node, { paths, pool, next, density });
      effectiveSizes[node] = effectiveSizeOf(paths);
      for (let j = 0; j < count; j++) copy(states, now.values, n, (node * count + paths[j]) * n, j * n);
      states.set(now.values, node * count * n);
      now.describe(belief, even);
      moments.set(belief.values, node * momentsSize(n));
      if (node < nodes - 1) addLagOne(now, next, moments.subarray(node * momentsSize(n)));
      [now, next] = [next, now];
    }
    return {
      nodes,
      moments,
      draws: { count, states: states.subarray(0, nodes * count * n), effectiveSizes },
    };
  }

  #stepBack(
    node: number,
    {
      paths,
      pool,
      next,
      density,
    }: { paths: Int32Array; pool: Int32Array; next: Ensemble; density: NoiseDensity },
  ): void {
    const { count, size } = next;
    const [centres, stream] = [this.#centres.values, this.#stream];
    density.focus(this.#model.initial, this.#steps[node]);
    for (let j = 0; j < count; j++) {
      paths[j] = this.#weights.values[2 * count * (node + 1) + count + paths[j]];
      // Without noise in every direction, no other particle could have led here.
      if (!density.isDefinite) continue;
      let held = density.logAt(next.values, j * size, centres, (node * count + paths[j]) * size);
      for (let move = 0; move < MOVES; move++) {
        const other = pool[Math.floor(stream.uniform() * count)];
        const offered = density.logAt(next.values, j * size, centres, (node * count + other) * size);
        if (offered >= held || stream.uniform() < Math.exp(offered - held)) {
          paths[j] = other;
          held = offered;
        }
      }
    }
  }
}

function effectiveSizeOf(paths: Int32Array): number {
  const shares = new Float64Array(paths.length);
  for (const particle of paths) shares[particle] += 1 / paths.length;
  return 1 / dot(shares, shares);
}

/** `moments` starts at the node of `now`, and has the means of both nodes. */
function addLagOne(now: Ensemble, next: Ensemble, moments: Float64Array): void {
  const { count, size: n } = now;
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      const [mean, nextMean] = [moments[i], moments[momentsSize(n) + k]];
      let total = 0;
      for (let j = 0; j < count; j++)
        total += (now.values[j * n + i] - mean) * (next.values[j * n + k] - nextMean);
      moments[n + n * n + i * n + k] = total / count;
    }
  }
}
