import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** From 0, included, to 1. */
  uniform(): number;
  /** Mean 0, variance 1. */
  normal(): number;
  /** A stream of its own: what is drawn from it leaves this one unchanged. */
  fork(): Random;
}

export function createRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // Neighbouring seeds start on nearly the same numbers until the state is stirred.
  generator.jump();
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    // Box-Muller.
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    fork: () => createRandom(generator.next()),
  };
}
