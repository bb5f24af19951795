import { formatDuration } from '../../src-shared/display/format.ts';
import { formatSample, formatTime, withUnit } from '../../src-shared/display/text.ts';
import type { SensorSummary } from '../../src-shared/sensors/monitoring.ts';

export function describeLastLab({ lastLab, unit }: SensorSummary): string {
  if (!lastLab) return 'No lab value yet';
  return `Last lab ${withUnit(formatSample(lastLab.value), unit)} at ${formatTime(lastLab.time)}`;
}

/** Near 1 it takes a third decimal to tell two fits apart. */
export function formatR2(r2: number | null): string {
  if (r2 === null) return '–';
  return r2 < -9 ? 'below -9' : r2.toFixed(r2 >= 0.95 ? 3 : 2);
}

export const formatDelay = (milliseconds: number): string =>
  milliseconds > 0 ? formatDuration(milliseconds / 1000) : 'none';

/** With its sign, for a change or a gain. */
export const signed = (text: string): string => (Number(text) > 0 ? `+${text}` : text);

export const labelWithUnit = (label: string, unit: string | null): string =>
  unit ? `${label} (${unit})` : label;
