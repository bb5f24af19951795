import type { MemberScore } from '../../../../src-shared/reservoir/match-result.ts';
import { isConstant, mean } from '../../numerics/statistics.ts';
import { scoreOf } from '../../numerics/scores.ts';
import type { Study } from '../study.ts';
import { errorOf, onMatchDays, type Measurement } from './measurements.ts';

const sumOfSquares = ({ variables }: Study, measurements: Measurement[], matched: Float64Array): number =>
  measurements.reduce(
    (total, { day, variable, value, sd }) =>
      total + ((value - matched[day * variables.length + variable]) / sd) ** 2,
    0,
  );

/** Equations 6.20 to 6.22 of the thesis, for values on the report days. A variable that never changes has no R2, and is left out of it. */
export function scoreMember(study: Study, measurements: Measurement[], values: Float64Array): MemberScore {
  const matched = onMatchDays(study, values);
  const predictionOf = ({ day, variable }: Measurement): number =>
    matched[day * study.variables.length + variable];
  const squares = sumOfSquares(study, measurements, matched);
  const fits = [...Map.groupBy(measurements, ({ variable }) => variable).values()].flatMap((own) => {
    const measured = Float64Array.from(own, ({ value }) => value);
    return isConstant(measured) ? [] : [scoreOf(measured, Float64Array.from(own, predictionOf)).r2];
  });
  return { wmse: squares / study.matchDays.length, r2: mean(Float64Array.from(fits)) || 0 };
}

/** The RMS of the residuals, each over its stated error, for values on the match days. */
export const misfitOf = (study: Study, measurements: Measurement[], matched: Float64Array): number =>
  Math.sqrt(sumOfSquares(study, measurements, matched) / measurements.length);

/** The RMS error after the last match day, in the measurements' deviations. NaN if no day is reported after it. */
export function forecastError(
  { variables, matchDays, reportDays }: Study,
  truth: Float64Array,
  values: Float64Array,
): number {
  const from = (reportDays.indexOf(matchDays[matchDays.length - 1]) + 1) * variables.length;
  return Math.sqrt(
    mean(
      truth
        .subarray(from)
        .map(
          (value, at) =>
            ((values[from + at] - value) / errorOf(variables[at % variables.length], value)) ** 2,
        ),
    ),
  );
}
