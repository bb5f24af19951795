/** The indexes from `from` up to, but without, `to`. */
export interface Run {
  from: number;
  to: number;
}

export const lengthOf = ({ from, to }: Run): number => to - from;

/** The runs of indexes below `count` at which `holds` does. */
export function runsWhere(count: number, holds: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let k = 0, from = 0; k <= count; k++) {
    if (k < count && holds(k)) continue;
    if (k > from) runs.push({ from, to: k });
    from = k + 1;
  }
  return runs;
}

/** The indexes below `count`, in `parts` runs of nearly one length. */
export function evenRuns(count: number, parts: number): Run[] {
  const edge = (part: number): number => Math.round((part * count) / parts);
  return Array.from({ length: parts }, (_, part) => ({ from: edge(part), to: edge(part + 1) }));
}

/** The runs of one value that are at least `shortest` long. */
export function constantRuns(values: Float64Array, shortest = 1): Run[] {
  const runs: Run[] = [];
  for (let k = 1, from = 0; k <= values.length; k++) {
    if (k < values.length && values[k] === values[from]) continue;
    if (k - from >= shortest) runs.push({ from, to: k });
    from = k;
  }
  return runs;
}

/** Joins runs, in rising order, that lie no further apart than this. */
export function joinRuns(runs: Run[], longestGap: number): Run[] {
  const joined: Run[] = [];
  for (const { from, to } of runs) {
    const last = joined.at(-1);
    if (last && from - last.to <= longestGap) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

export const longestRun = (runs: Run[]): Run | undefined =>
  runs.reduce<Run | undefined>(
    (best, run) => (best && lengthOf(best) > lengthOf(run) ? best : run),
    undefined,
  );

/** The least change between neighbours, which is the rounding of logged values. Infinite for a constant. */
export function smallestStep(values: Float64Array): number {
  let smallest = Infinity;
  for (let k = 1; k < values.length; k++)
    if (values[k] !== values[k - 1]) smallest = Math.min(smallest, Math.abs(values[k] - values[k - 1]));
  return smallest;
}
