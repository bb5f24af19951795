import type { Minimum } from './pattern-search.ts';
import { RandomStream } from './random-stream.ts';
import { indexes } from './sequences.ts';
import { clamp } from './statistics.ts';

/** A cost for each point, in their order. Infinity forbids a point. */
export type BatchCost = (points: number[][]) => Promise<number[]>;

export interface GeneticOptions {
  /** A member of the first generation, so the result is never worse. */
  start: number[];
  low: number;
  high: number;
  population: number;
  generations: number;
  seed: number;
}

/** A child's gene may lie beyond its parents' by this share of their distance. */
const BLEND = 0.5;
/** The first generations' mutations, as a share of the range. They shrink to nothing. */
const MUTATION = 0.25;

/**
 * Real-coded: tournaments, blend crossover and shrinking mutation. A child competes with the member nearest to it,
 * and not with the worst, so that several valleys stay inhabited.
 */
export async function geneticSearch(costsOf: BatchCost, options: GeneticOptions): Promise<Minimum> {
  const { start, low, high, population, generations } = options;
  const stream = new RandomStream(options.seed);
  const scored = async (points: number[][]): Promise<Minimum[]> =>
    (await costsOf(points)).map((cost, i) => ({ point: points[i], cost }));
  // A Latin hypercube: along each axis, one member in each stratum.
  const strata = start.map(() =>
    indexes(0, population - 1)
      .map((stratum) => ({ stratum, order: stream.uniform() }))
      .sort((a, b) => a.order - b.order)
      .map(({ stratum }) => low + ((high - low) * (stratum + stream.uniform())) / (population - 1)),
  );
  const members = await scored([
    start,
    ...indexes(0, population - 1).map((i) => strata.map((axis) => axis[i])),
  ]);
  const parent = (): number[] => {
    const [a, b] = [0, 1].map(() => members[Math.floor(stream.uniform() * population)]);
    return (a.cost <= b.cost ? a : b).point;
  };
  const child = (reach: number): number[] => {
    const [mother, father] = [parent(), parent()];
    return mother.map((gene, k) => {
      const blended = gene + (father[k] - gene) * ((1 + 2 * BLEND) * stream.uniform() - BLEND);
      return clamp(blended + (stream.uniform() * start.length < 1 ? reach * stream.normal() : 0), low, high);
    });
  };
  for (let generation = 1; generation < generations; generation++) {
    const reach = MUTATION * (high - low) * (1 - generation / generations);
    for (const born of await scored(members.map(() => child(reach)))) {
      const distances = members.map(({ point }) =>
        Math.hypot(...point.map((gene, k) => gene - born.point[k])),
      );
      const rival = distances.indexOf(Math.min(...distances));
      if (born.cost < members[rival].cost) members[rival] = born;
    }
  }
  return members.reduce((best, member) => (member.cost < best.cost ? member : best));
}
