import { RandomStream } from '../../numerics/random-stream.ts';

/** Each use of randomness has a stream of its own, so a match that is carried on draws the same numbers. */
const USES = ['prior', 'truth', 'observation noise', 'parameter noise', 'perturbations'] as const;

export function streamFor(seed: number, use: (typeof USES)[number], update = 0): RandomStream {
  const stream = new RandomStream(seed);
  stream.startAt(update * USES.length + USES.indexOf(use));
  return stream;
}
