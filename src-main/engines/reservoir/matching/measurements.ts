import type { Study } from '../study.ts';

export interface Measurement {
  /** Indexes into the match days and the variables. */
  day: number;
  variable: number;
  value: number;
  sd: number;
}

export const errorOf = ({ sd, relative }: Study['variables'][number], value: number): number =>
  Math.max(sd, relative * Math.abs(value));

export function measurementsOf({ variables }: Study, observed: Float64Array): Measurement[] {
  return Array.from(observed, (value, at) => {
    const variable = at % variables.length;
    return {
      day: Math.floor(at / variables.length),
      variable,
      value,
      sd: errorOf(variables[variable], value),
    };
  }).filter(({ value }) => !Number.isNaN(value));
}

/** The rows of the match days, from values on the report days. */
export function onMatchDays({ variables, matchDays, reportDays }: Study, values: Float64Array): Float64Array {
  const width = variables.length;
  const rows = matchDays.map((day) => reportDays.indexOf(day));
  return new Float64Array(rows.length * width).map(
    (_, at) => values[rows[Math.floor(at / width)] * width + (at % width)],
  );
}
