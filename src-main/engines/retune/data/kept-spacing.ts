import { swingingDoor } from '../../loops/preparation/compression.ts';
import { constantRuns, lengthOf, smallestStep } from '../../numerics/runs.ts';
import { median, standardDeviation } from '../../numerics/statistics.ts';

const FEWEST_LINES = 10;
/** Four times the tolerance halves the lines that a curve needs, but leaves those that a historian drew. */
const LINES_THAT_STAY = 0.7;

interface Line {
  length: number;
  rise: number;
}

function linesIn(values: Float64Array, roundings: number): Line[] {
  const rounding = Math.max(
    Math.min(smallestStep(values), standardDeviation(values)),
    1e-5 * standardDeviation(values),
  );
  const corners = swingingDoor(values, roundings * rounding);
  return corners
    .slice(1)
    .map((to, i) => ({ length: to - corners[i], rise: Math.abs(values[to] - values[corners[i]]) }));
}

/** How many samples lie between those that a historian really kept, where PV moves. 1 if it kept all. */
export function keptSpacing(series: Float64Array[]): number {
  const [lines, looser] = [1, 4].map((roundings) => series.flatMap((values) => linesIn(values, roundings)));
  if (looser.length < FEWEST_LINES || looser.length < LINES_THAT_STAY * lines.length) return 1;
  let half = looser.reduce((total, { rise }) => total + rise, 0) / 2;
  return looser.sort((a, b) => a.length - b.length).find(({ rise }) => (half -= rise) <= 0)?.length ?? 1;
}

/** The usual length of the rests in signals that were logged by exception or at a slower rate, and held. Else 1. */
export function heldSpacing(series: Float64Array[]): number {
  const runs = series.flatMap((values) =>
    constantRuns(values).map((run) => ({ length: lengthOf(run), value: values[run.from] })),
  );
  const jumps = runs.slice(1).map(({ value }, i) => Math.abs(value - runs[i].value));
  // Rounding makes rests too, but its jumps are of one step.
  const rounding = smallestStep(Float64Array.from(runs, ({ value }) => value).sort());
  return jumps.length >= FEWEST_LINES && median(jumps) > 3 * rounding
    ? median(runs.map(({ length }) => length))
    : 1;
}
