/** One comparison. Less is better for both figures. */
export interface BenchRow {
  name: string;
  ours: number;
  peer: number;
  unit: string;
  peerName: string;
  /** The highest allowed `ours / peer`. */
  target: number;
}
