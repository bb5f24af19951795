export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  message: string;
  /** A search's best figure after each iteration so far. */
  curve?: number[];
}
