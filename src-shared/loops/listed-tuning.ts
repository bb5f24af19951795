import type { PidSettings } from './control.ts';
import { idealToSeries, seriesToIdeal, type ControllerForm } from './controller-form.ts';
import type { LoopSettings } from './loop-config.ts';

/** The loop list's Kc, Ti and Td: in percent per percent and seconds, and in the series form where the plant's is. */
export type ListedTuning = Pick<LoopSettings, 'gain' | 'integralSeconds' | 'derivativeSeconds'>;

const LISTED_DIGITS = 6;

export const listedTuningOf = ({ gain, integralSeconds, derivativeSeconds }: ListedTuning): ListedTuning => ({
  gain,
  integralSeconds,
  derivativeSeconds,
});

/** In the ideal form, still in percent per percent. A blank Ti is unknown, and one of 0 is no integral action. */
export function readListedTuning(
  { gain, integralSeconds, derivativeSeconds }: ListedTuning,
  { algorithm }: ControllerForm,
): PidSettings | undefined {
  if (!gain || integralSeconds === null) return undefined;
  const settings = {
    gain: Math.abs(gain),
    integralSeconds: integralSeconds || null,
    derivativeSeconds: derivativeSeconds ?? 0,
  };
  return algorithm === 'series' ? seriesToIdeal(settings) : settings;
}

/** The span factor with which `toListedTuning` gave `listed`. Kc / Ti is the same in the ideal and the series form. */
export function listedSpanFactor(ideal: PidSettings, listed: ListedTuning): number | null {
  if (listed.gain === null) return null;
  return Math.abs(listed.gain) / (listed.integralSeconds || 1) / (ideal.gain / (ideal.integralSeconds ?? 1));
}

/** Of ideal settings in engineering units. Without a span Kc stays blank. `null` where there is no series form. */
export function toListedTuning(
  ideal: PidSettings,
  { algorithm }: ControllerForm,
  spanFactor: number | null,
): ListedTuning | null {
  const settings = algorithm === 'series' ? idealToSeries(ideal) : ideal;
  const tidy = (value: number): number => Number(value.toPrecision(LISTED_DIGITS));
  return (
    settings && {
      gain: spanFactor === null ? null : tidy(settings.gain * spanFactor),
      integralSeconds: tidy(settings.integralSeconds ?? 0),
      derivativeSeconds: tidy(settings.derivativeSeconds),
    }
  );
}
