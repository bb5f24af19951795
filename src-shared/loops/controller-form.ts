import type { PidSettings } from './control.ts';

/** How a control system writes its settings. The first choice of each is the default. */
export const FORM_CHOICES = {
  algorithm: ['ideal', 'series', 'parallel'],
  proportional: ['gain', 'band'],
  /** With repeats, Td is in the unit of time that they are counted in. */
  time: ['seconds', 'minutes', 'repeats-per-minute', 'repeats-per-second'],
  /** `span`: the gain is in percent of OP's span per percent of PV's. */
  scaling: ['span', 'engineering'],
} as const;

export type ControllerForm = { [Part in keyof typeof FORM_CHOICES]: (typeof FORM_CHOICES)[Part][number] };

export const DEFAULT_FORM: ControllerForm = {
  algorithm: 'ideal',
  proportional: 'gain',
  time: 'seconds',
  scaling: 'span',
};

/** The three numbers that are typed into a controller. */
export interface FormSettings {
  proportional: number;
  /** `null` for no integral action. */
  integral: number | null;
  derivative: number;
}

/** Rounding must not take the series form from settings with Ti = 4 Td. */
const ROUNDING = 1e-12;

export const isInMinutes = ({ time }: ControllerForm): boolean =>
  time === 'minutes' || time === 'repeats-per-minute';

export const isInRepeats = ({ time }: ControllerForm): boolean =>
  time === 'repeats-per-minute' || time === 'repeats-per-second';

/** The form that one loop's settings can be given in. A band needs a span, and the parallel form has none. */
export function usableForm(form: ControllerForm, spanFactor: number | null): ControllerForm {
  const scaling = spanFactor === null ? 'engineering' : form.scaling;
  const hasBand = scaling === 'span' && form.algorithm !== 'parallel';
  return { ...form, scaling, proportional: hasBand ? form.proportional : 'gain' };
}

/** Factors the controller's two zeros. `null` where Ti < 4 Td, since they are then complex. */
export function idealToSeries(ideal: PidSettings): PidSettings | null {
  const { gain, integralSeconds, derivativeSeconds } = ideal;
  if (integralSeconds === null) return ideal;
  const discriminant = 1 - (4 * derivativeSeconds) / integralSeconds;
  if (discriminant < -ROUNDING) return null;
  const share = (1 + Math.sqrt(Math.max(0, discriminant))) / 2;
  return {
    gain: gain * share,
    integralSeconds: integralSeconds * share,
    derivativeSeconds: derivativeSeconds / share,
  };
}

export function seriesToIdeal(series: PidSettings): PidSettings {
  const { gain, integralSeconds, derivativeSeconds } = series;
  if (integralSeconds === null) return series;
  const interaction = 1 + derivativeSeconds / integralSeconds;
  return {
    gain: gain * interaction,
    integralSeconds: integralSeconds * interaction,
    derivativeSeconds: derivativeSeconds / interaction,
  };
}

function conversion(
  wanted: ControllerForm,
  spanFactor: number | null,
): { form: ControllerForm; scale: number; unit: number } {
  const form = usableForm(wanted, spanFactor);
  return { form, scale: form.scaling === 'span' ? (spanFactor ?? 1) : 1, unit: isInMinutes(form) ? 60 : 1 };
}

/** Ideal settings in engineering units, as the `usableForm` has them. `null` where there is no series form. */
export function toForm(
  ideal: PidSettings,
  wanted: ControllerForm,
  spanFactor: number | null,
): FormSettings | null {
  const { form, scale, unit } = conversion(wanted, spanFactor);
  const settings = form.algorithm === 'series' ? idealToSeries(ideal) : ideal;
  if (!settings) return null;
  const gain = settings.gain * scale;
  const ti = settings.integralSeconds === null ? null : settings.integralSeconds / unit;
  const td = settings.derivativeSeconds / unit;
  if (form.algorithm === 'parallel')
    return { proportional: gain, integral: ti && gain / ti, derivative: gain * td };
  return {
    proportional: form.proportional === 'band' ? 100 / gain : gain,
    integral: ti && (isInRepeats(form) ? 1 / ti : ti),
    derivative: td,
  };
}

/** The inverse of `toForm`. An integral setting of 0 turns that action off, as it does in control systems. */
export function fromForm(
  { proportional, integral, derivative }: FormSettings,
  wanted: ControllerForm,
  spanFactor: number | null,
): PidSettings {
  const { form, scale, unit } = conversion(wanted, spanFactor);
  const isParallel = form.algorithm === 'parallel';
  const gain = form.proportional === 'band' ? 100 / proportional : proportional;
  const timeOf = (value: number): number =>
    isParallel ? gain / value : isInRepeats(form) ? 1 / value : value;
  const settings = {
    gain: gain / scale,
    integralSeconds: integral ? unit * timeOf(integral) : null,
    derivativeSeconds: unit * (isParallel ? derivative / gain : derivative),
  };
  return form.algorithm === 'series' ? seriesToIdeal(settings) : settings;
}
