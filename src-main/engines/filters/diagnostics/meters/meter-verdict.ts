import { timeText } from '../../../../../src-shared/display/moment.ts';
import type { FilterVerdict } from '../../../../../src-shared/estimators/diagnostics.ts';
import type { MeterFault } from './isolate-meter.ts';

export interface MeterReport {
  /** Null unless a meter is at fault. */
  verdict: FilterVerdict | null;
  /** For each output, the meters that it was compared with. */
  peers: string[][];
}

const REMEDY = 'Until it is mended, the estimates are better without it.';

/** `until` is when a fault that has passed was last seen. */
export function meterVerdict(
  found: MeterFault,
  outputs: string[],
  labels: string[],
  until?: number,
): FilterVerdict {
  const listOf = (meters: number[]): string =>
    new Intl.ListFormat('en-GB').format(meters.map((i) => labels[i]));
  const [named, count] = [listOf(found.suspects), found.suspects.length];
  const verdict = (headline: string, advice: string): FilterVerdict => ({
    consistency: 'biased',
    headline,
    advice:
      until === undefined
        ? advice
        : `It was last seen at ${timeText(until)}. Do not rely on the estimates while it lasted.`,
    meters: { fault: found.fault, suspects: found.suspects.map((i) => outputs[i]) },
  });
  switch (found.fault) {
    case 'frozen':
      return verdict(
        `${named} ${count > 1 ? 'have' : 'has'} frozen: no change since ${timeText(found.since)}, while other meters move.`,
        `Check the instrument and its signal. ${REMEDY}`,
      );
    case 'drifted':
      return verdict(
        `${named} has drifted: it reads ${found.isHigh ? 'higher' : 'lower'} than ${listOf(found.peers)} imply.`,
        `Check its calibration. ${REMEDY}`,
      );
    case 'disagree':
      return verdict(
        `${named} disagree, and the data cannot tell which is wrong.`,
        `Check ${count > 2 ? 'each' : 'both'} against a sample or another instrument, and the equations of their outputs.`,
      );
  }
}
