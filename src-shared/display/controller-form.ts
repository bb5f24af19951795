import type { PidSettings } from '../loops/control.ts';
import {
  isInMinutes,
  isInRepeats,
  toForm,
  usableForm,
  type ControllerForm,
  type FormSettings,
} from '../loops/controller-form.ts';
import { listedSpanFactor } from '../loops/listed-tuning.ts';
import { spanOf } from '../loops/loop-config.ts';
import type { AppliedTuning, LoopRetune } from '../loops/loop-retune.ts';
import type { LoopSummary } from '../loops/loops.ts';
import { formatNumber } from './format.ts';
import { capitalise, withUnit } from './text.ts';

/** What a form needs to know of a loop. */
export type LoopScale = Pick<LoopRetune, 'pvUnit' | 'opUnit' | 'spanFactor'>;

export interface FormTerm {
  key: keyof FormSettings;
  name: string;
  symbol: string;
  unit: string;
}

export const NO_SERIES_FORM =
  'These settings have no series form, since their ideal Ti is less than four times their Td. Choose another rule or speed.';

export const NO_SPAN =
  'The gain is in engineering units, since the span of PV or OP is not known. Most control systems take percent per percent: give PV low and PV high in the loop list first.';

export const NEVER_WRITES = 'Sightglass never writes to a controller.';

/** The plant's form asks for a span that this loop lacks. */
export const lacksSpan = ({ scaling }: ControllerForm, { spanFactor }: LoopScale): boolean =>
  scaling === 'span' && spanFactor === null;

/** That which the settings were typed in. A record with no span takes one that the loop has been given since. */
export function appliedScale({ settings, listed }: AppliedTuning, loop: LoopSummary): LoopScale {
  const { pvUnit, opUnit } = loop;
  const span = opUnit?.includes('%') ? spanOf(loop) : null;
  return { pvUnit, opUnit, spanFactor: listedSpanFactor(settings, listed) ?? (span && span / 100) };
}

/** The proportional, integral and derivative settings, as this loop's controller names them. */
export function formTerms(wanted: ControllerForm, { pvUnit, opUnit, spanFactor }: LoopScale): FormTerm[] {
  const form = usableForm(wanted, spanFactor);
  const time = isInMinutes(form) ? 'min' : 's';
  const gain = form.scaling === 'span' ? '% per %' : `${opUnit ?? 'OP units'} per ${pvUnit ?? 'PV unit'}`;
  if (form.algorithm === 'parallel')
    return [
      { key: 'proportional', name: 'Proportional gain', symbol: 'Kp', unit: gain },
      { key: 'integral', name: 'Integral gain', symbol: 'Ki', unit: `${gain} per ${time}` },
      { key: 'derivative', name: 'Derivative gain', symbol: 'Kd', unit: `${gain} × ${time}` },
    ];
  return [
    form.proportional === 'band'
      ? { key: 'proportional', name: 'Proportional band', symbol: 'PB', unit: '%' }
      : { key: 'proportional', name: 'Gain', symbol: 'Kc', unit: gain },
    isInRepeats(form)
      ? { key: 'integral', name: 'Reset rate', symbol: '1/Ti', unit: `repeats per ${time}` }
      : { key: 'integral', name: 'Integral time', symbol: 'Ti', unit: time },
    { key: 'derivative', name: 'Derivative time', symbol: 'Td', unit: time },
  ];
}

export const formatSetting = (value: number | null): string => (value === null ? 'off' : formatNumber(value));

/** A cell for each of the `formTerms`. Dashes where the settings are unknown, or have no such form. */
export function settingCells(
  settings: PidSettings | null | undefined,
  form: ControllerForm,
  scale: LoopScale,
): string[] {
  const values = settings && toForm(settings, form, scale.spanFactor);
  return formTerms(form, scale).map(({ key }) => (values ? formatSetting(values[key]) : '–'));
}

/** "Kc 0.8 % per %, Ti 45 s". Settings with no series form are given in the ideal one, and say so. */
export function describeSettings(settings: PidSettings, form: ControllerForm, scale: LoopScale): string {
  const values = toForm(settings, form, scale.spanFactor);
  if (!values)
    return `no series form; in the ideal form ${describeSettings(settings, { ...form, algorithm: 'ideal' }, scale)}`;
  return formTerms(form, scale)
    .filter(({ key }) => key !== 'derivative' || values.derivative > 0)
    .map(
      ({ key, symbol, unit }) =>
        `${symbol} ${withUnit(formatSetting(values[key]), values[key] ? unit : null)}`,
    )
    .join(', ');
}

/** "Series form, scaled by the span". The terms' own units say the rest. */
export function describeForm(wanted: ControllerForm, { spanFactor }: LoopScale): string {
  const { algorithm, scaling } = usableForm(wanted, spanFactor);
  return `${capitalise(algorithm)} form, ${scaling === 'span' ? 'scaled by the span' : 'in engineering units'}`;
}
