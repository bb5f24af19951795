import type { LeftOutLab } from '../../../../src-shared/sensors/audit.ts';
import type { Recipe } from '../../../../src-shared/sensors/training.ts';
import { isWithin } from '../../../../src-shared/series/tags.ts';
import { stepAt } from '../clock.ts';
import { knownAtOf, type LabSamples } from '../sensor-data.ts';
import type { Timeline } from '../timeline.ts';

/** In the target's own unit. */
export interface PairedLab {
  time: number;
  value: number;
  step: number;
  /** When its result became known. */
  knownAt: number;
}

export const leftOutAs = (
  { time, value }: Pick<PairedLab, 'time' | 'value'>,
  reason: LeftOutLab['reason'],
  input: string | null = null,
): LeftOutLab => ({
  time,
  value: Number.isNaN(value) ? null : value,
  reason,
  input,
});

/** Gives each measured lab value its step. Of several in one step, the last counts. */
export function pairLabs(
  samples: LabSamples,
  { clock, step: stepMs }: Timeline,
  { excluded, labDelayMs }: Recipe,
): { labs: PairedLab[]; leftOut: LeftOutLab[] } {
  const [labs, leftOut]: [PairedLab[], LeftOutLab[]] = [[], []];
  samples.times.forEach((time, i) => {
    const knownAt = knownAtOf(samples, i, labDelayMs);
    const lab = { time, value: samples.values[i], step: stepAt(clock, time), knownAt };
    if (excluded.some((period) => isWithin(period, time))) leftOut.push(leftOutAs(lab, 'bad-period'));
    else if (Number.isNaN(lab.value)) leftOut.push(leftOutAs(lab, 'not-measured'));
    else if (lab.step < 0 || time >= clock[lab.step] + 2 * stepMs) leftOut.push(leftOutAs(lab, 'no-inputs'));
    else {
      if (labs.at(-1)?.step === lab.step)
        leftOut.push(...labs.splice(-1).map((earlier) => leftOutAs(earlier, 'superseded')));
      labs.push(lab);
    }
  });
  return { labs, leftOut };
}
