import type { Random } from '../../../src-main/engines/numerics/random.ts';

/** The ways in which a simulated case picks its settings. */
export interface Draw extends Random {
  between(low: number, high: number): number;
  /** Evenly on a logarithmic scale. */
  spread(low: number, high: number): number;
  chance(probability: number): boolean;
  /** By weight. */
  pick<Key extends string>(weights: Partial<Record<Key, number>>): Key;
}

export function drawFrom(random: Random): Draw {
  return {
    ...random,
    between: (low, high) => low + (high - low) * random.uniform(),
    spread: (low, high) => low * (high / low) ** random.uniform(),
    chance: (probability) => random.uniform() < probability,
    pick<Key extends string>(weights: Partial<Record<Key, number>>): Key {
      const entries = Object.entries(weights) as [Key, number][];
      let rest = random.uniform() * entries.reduce((total, [, weight]) => total + weight, 0);
      return (entries.find(([, weight]) => (rest -= weight) < 0) ?? entries[0])[0];
    },
  };
}
