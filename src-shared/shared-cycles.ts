import type { Verdict } from './diagnosis.ts';

/** A loop's part in a cycle that several loops share. */
export interface SharedCycle {
  periodSeconds: number;
  /** Of the loops that share it, this one included. */
  size: number;
  source: { id: number | null; name: string };
  isSource: boolean;
}

/** The verdict on a loop in the light of the loops around it. */
export function withSharedCycle(verdict: Verdict, shared: SharedCycle | null): Verdict {
  if (!shared || shared.isSource || verdict.cause !== 'disturbance') return verdict;
  return {
    ...verdict,
    advice: `Look at ${shared.source.name} first: it is the likely source of this cycle.`,
  };
}
