import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ObservationName } from '../../../../src-shared/reservoir/match-result.ts';
import type { Study } from '../study.ts';
import type { MatchState } from './match-state.ts';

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

/** Rising, into the observed values. */
export function indexesOf({ variables, matchDays, observed }: Study, named: ObservationName[]): number[] {
  const found = named.map(({ variable, day }) => {
    const [row, column] = [matchDays.indexOf(day), variables.findIndex(({ name }) => name === variable)];
    const at = row * variables.length + column;
    if (row >= 0 && column >= 0 && !Number.isNaN(observed?.[at])) return at;
    throw new InputError(
      `The study has no observation of ${variable} on day ${day} to put back. Name one of its outliers.`,
    );
  });
  return [...new Set(found)].sort((a, b) => a - b);
}

export const isKept = ({ kept = [] }: MatchState, at: number): boolean => kept === 'all' || kept.includes(at);

/** Those that are matched and scored: all but the outliers that are left out. */
export function matchedMeasurements(study: Study, state: MatchState): Measurement[] {
  const observed = state.observed.slice();
  for (const at of state.screening?.outliers ?? []) if (!isKept(state, at)) observed[at] = NaN;
  return measurementsOf(study, observed);
}

/** The rows of the match days, from values on the report days. */
export function onMatchDays({ variables, matchDays, reportDays }: Study, values: Float64Array): Float64Array {
  const width = variables.length;
  const rows = matchDays.map((day) => reportDays.indexOf(day));
  return new Float64Array(rows.length * width).map(
    (_, at) => values[rows[Math.floor(at / width)] * width + (at % width)],
  );
}
