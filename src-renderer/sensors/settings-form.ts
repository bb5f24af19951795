import { InputError } from '../../src-shared/api/errors.ts';
import type { Specification } from '../../src-shared/sensors/monitoring.ts';
import type { BiasRule } from '../../src-shared/sensors/sensor-file.ts';
import { fieldText, readNumber, readOptionalNumber } from '../components/read-number.ts';

const MINUTE = 60_000;
const DAY = 86_400_000;

export interface LimitsForm {
  low: string;
  high: string;
}

export interface BiasForm {
  mode: BiasRule['mode'];
  everyMinutes: string;
}

export const toMinutes = (milliseconds: number): string => fieldText(milliseconds / MINUTE);

export function readMinutes(text: string, what: string): number {
  const minutes = readNumber(text, what);
  if (minutes < 0) throw new InputError(`${what} cannot be negative.`);
  return Math.round(minutes * MINUTE);
}

export function limitsForm(specification: Specification | undefined): LimitsForm {
  return { low: String(specification?.low ?? ''), high: String(specification?.high ?? '') };
}

export function readLimits(form: LimitsForm, noun = 'limit'): Specification {
  const low = readOptionalNumber(form.low, `The lower ${noun}`) ?? null;
  const high = readOptionalNumber(form.high, `The upper ${noun}`) ?? null;
  if (low !== null && high !== null && low >= high)
    throw new InputError(`The lower ${noun} must be below the upper.`);
  return { low, high };
}

export const toDays = (milliseconds: number): string => fieldText(milliseconds / DAY);

/** An empty field turns the schedule off. */
export function readRetrainEvery(days: string): number | null {
  const every = readOptionalNumber(days, 'The time between retrainings');
  if (every === undefined) return null;
  if (every <= 0)
    throw new InputError('The time between retrainings must be above 0. Leave it empty for never.');
  return Math.ceil(every * DAY);
}

export function biasForm(rule: BiasRule): BiasForm {
  return { mode: rule.mode, everyMinutes: rule.mode === 'schedule' ? toMinutes(rule.everyMs) : '30' };
}

export function readBias({ mode, everyMinutes }: BiasForm): BiasRule {
  if (mode !== 'schedule') return { mode };
  const everyMs = readMinutes(everyMinutes, 'The time between bias updates');
  if (everyMs === 0) throw new InputError('The time between bias updates must be above 0.');
  return { mode, everyMs };
}
