import type { EmOutcome } from './run-em.ts';

export function endingWarnings({ ending, curve }: EmOutcome): string[] {
  if (ending === 'converged') return [];
  const cause =
    ending === 'broke-down'
      ? `The filter broke down in pass ${curve.length + 1}`
      : `It had not settled after ${curve.length} passes`;
  return [`${cause}, so this is the best result up to then.`];
}

/** EM does not know how long it will take, so its progress creeps towards the end. */
export const emProgress = (passes: number): number => (0.9 * passes) / (passes + 15);
