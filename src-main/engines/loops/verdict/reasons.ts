import type { Oscillation } from '../../../../src-shared/diagnosis.ts';
import { formatDuration, formatNumber } from '../../../../src-shared/format.ts';
import type { StictionFinding } from '../causes/assess-stiction.ts';
import type { Finding } from '../causes/find-cause.ts';

const percent = (share: number): string => `${Math.round(100 * share)} %`;

function describeCycle(cycle: Oscillation, index: number, unit: string | null): string {
  const size = `±${formatNumber(cycle.amplitude, 2)}${unit ? ` ${unit}` : ''}`;
  const period = formatDuration(cycle.periodSeconds);
  if (index > 0) return `There is another cycle of ${period}, ${size}.`;
  const pace = cycle.regularity > 1 ? `every ${period}` : `unevenly, roughly every ${period}`;
  return `PV swings by ${size} ${pace}. That is ${percent(cycle.powerShare)} of its variation.`;
}

function describeStickyValve({ evidence, valve }: StictionFinding): string[] {
  const saved = percent(1 - Math.exp(-evidence.modelAdvantage));
  return [
    `A sticky valve explains PV better than a healthy one: it leaves ${saved} less unexplained.`,
    valve?.fits[0].shape === 'trapezoid'
      ? 'The estimated valve stands still each time OP turns round, and then moves.'
      : 'The plot of the estimated valve is not clear by itself. Confirm with small steps of OP in manual.',
  ];
}

function describeFeedback({ kind, feedback }: Finding): string[] {
  if (!feedback) return [];
  const size = feedback.amplification > 10 ? 'over 10' : `about ${formatNumber(feedback.amplification, 2)}`;
  return [
    kind === 'tight-tuning'
      ? `The controller feeds the cycle: it is ${size} times as large as it would be with the valve held still.`
      : "The valve's own movement does not account for the cycle: it would go on with the valve held still.",
  ];
}

/** The evidence for a finding, in a plant's words. */
export function describeEvidence(finding: Finding, pvUnit: string | null): string[] {
  const { kind, oscillations, stiction } = finding;
  const cycles = oscillations.map((cycle, index) => describeCycle(cycle, index, pvUnit));
  if (!stiction) return cycles;
  if (kind === 'sticky-valve') return [...cycles, ...describeStickyValve(stiction)];
  const valve =
    stiction.probability > 0.25
      ? 'There are some signs of a sticky valve, but too few to blame it.'
      : 'The shape of the cycle does not point to a sticky valve.';
  return [...cycles, valve, ...describeFeedback(finding)];
}
