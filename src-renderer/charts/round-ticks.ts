import { multiples, type Tick } from '../../src-shared/display/time-axis.ts';
import { formatNumber } from '../../src-shared/display/format.ts';

/** The roundest values that number at least `least`. Chart.js can leave a short axis with one, which gives no scale. */
export function roundTicks(min: number, max: number, least: number): Tick[] {
  const power = 10 ** Math.floor(Math.log10(max - min));
  const choices = [5, 2, 1, 0.5, 0.2, 0.1].map((factor) => multiples(factor * power, min, max));
  const values = choices.find(({ length }) => length >= least) ?? [min, max];
  return values.map((value) => ({ value, label: formatNumber(value, 12) }));
}
