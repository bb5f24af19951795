import type { BenchRow } from '../bench-row.ts';

/** A figure that is held against a limit, not against a peer. */
export function allowed(name: string, ours: number, limit: number, unit: string): BenchRow {
  return { name, ours, peer: limit, unit, peerName: 'the limit', target: 1 };
}
