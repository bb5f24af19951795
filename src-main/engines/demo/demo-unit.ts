import { DEMO_SAMPLES, DEMO_STEP_SECONDS } from './demo-plant.ts';

/** Times count from the loops' first sample. */
export const DEMO_END_SECONDS = (DEMO_SAMPLES - 1) * DEMO_STEP_SECONDS;

export interface DemoRows {
  seconds: number[];
  /** One value for each tag. */
  rows: number[][];
}

/** Each call gives the rows that were logged, and the lab values that were reported, since the last. */
export type UnitRun = (untilSeconds: number) => { plant: DemoRows; lab: DemoRows };

/** A part of the demo plant that has its own exports, and a quality that only the lab measures. */
export interface DemoUnit {
  name: string;
  tags: { name: string; unit: string }[];
  lab: { name: string; unit: string };
  startSeconds: number;
  start(seed: number): UnitRun;
}

export interface LabSample {
  takenAt: number;
  reportedAt: number;
  value: number;
}

/** Takes the samples whose results are out. Each is stamped with the time at which it was taken. */
function takeReported(inLab: LabSample[], untilSeconds: number): DemoRows {
  const reported = inLab.splice(0, inLab.findLastIndex(({ reportedAt }) => reportedAt <= untilSeconds) + 1);
  return { seconds: reported.map(({ takenAt }) => takenAt), rows: reported.map(({ value }) => [value]) };
}

/** Runs a unit a step at a time. `step` gives the row that is logged then, and may send a sample to the lab. */
export function runInSteps(
  startSeconds: number,
  stepSeconds: number,
  step: (seconds: number, inLab: LabSample[]) => number[],
): UnitRun {
  const inLab: LabSample[] = [];
  let seconds = startSeconds;
  return (untilSeconds) => {
    const plant: DemoRows = { seconds: [], rows: [] };
    for (; seconds <= untilSeconds; seconds += stepSeconds) {
      plant.seconds.push(seconds);
      plant.rows.push(step(seconds, inLab));
    }
    return { plant, lab: takeReported(inLab, untilSeconds) };
  };
}
