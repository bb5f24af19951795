import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import type {
  MatchedVariable,
  MatchResult,
  MatchVerdict,
} from '../../../../src-shared/reservoir/match-result.ts';
import { leastBy } from '../../numerics/sequences.ts';

/** Misfits. A member of an exact posterior has from 1 to √2, and one of a small ensemble up to about 2. */
const MATCHED = 2.5;
const PARTIAL = 5;
/** One variable's misfit is of fewer values, and so scatters more. */
const ONE_VARIABLE = 1.5;
/** So many values left out in a row, or this share of them all, may be the reservoir's doing. */
const LONG_GAP = 3;
const MOST_LEFT_OUT = 0.2;
const R2 = { low: 0.5, high: 0.9 };
const MOST_NAMED = 3;

const HEADLINES: Record<MatchVerdict['state'], string> = {
  matched: 'The model matches the wells’ history.',
  overfitted: 'The model matches the wells’ history, but forecasts worse than before.',
  partial: 'The model matches the wells’ history only in part.',
  unmatched: 'The model does not match the wells’ history.',
};

type Scores = Pick<
  MatchResult,
  'misfit' | 'r2' | 'forecastError' | 'permeabilityError' | 'outliers' | 'days'
> & {
  variables: Pick<MatchedVariable, 'name' | 'observed' | 'misfit' | 'uncovered' | 'posterior'>[];
};

/** Why what was left out cannot be put down to stray errors, if so. */
function doubtOf({ variables, outliers }: Scores): string | null {
  const leftOut = outliers.filter(({ isKept }) => !isKept);
  const byName = Map.groupBy(leftOut, ({ variable }) => variable);
  for (const { name, observed } of variables) {
    const days = (byName.get(name) ?? []).map(({ day }) => day);
    const isGap = (first: number, last: number | undefined): boolean =>
      last !== undefined && !observed.some(({ day }) => day > first && day < last);
    const from = days.find((day, at) => isGap(day, days.at(at + LONG_GAP - 1)));
    if (from !== undefined)
      return `Several values of ${name} in a row are left out, from day ${from}. Either its gauge failed, or the model lacks what happened then.`;
  }
  const count = variables.reduce((sum, { observed }) => sum + observed.length, leftOut.length);
  return leftOut.length > Math.max(1, MOST_LEFT_OUT * count)
    ? `${leftOut.length} of the ${count} observations are left out. Check the history, and its errors.`
    : null;
}

function uncoveredText({ variables }: Scores): string | null {
  const beyond = variables.filter(({ uncovered }) => uncovered.length > 0);
  if (beyond.length === 0) return null;
  const named = beyond
    .slice(0, MOST_NAMED)
    .map(({ name, uncovered: days }) =>
      days.length === 1
        ? `${name} on day ${days[0]}`
        : `${name} on ${days.length} days from ${days[0]} to ${days.at(-1)}`,
    );
  if (beyond.length > MOST_NAMED) named.push(formatCount(beyond.length - MOST_NAMED, 'more variable'));
  return named.join(', and ');
}

function worstDay({ observed, posterior }: Scores['variables'][number], days: number[]): number {
  return leastBy(observed, ({ day, value, sd }) => -Math.abs(value - posterior.p50[days.indexOf(day)]) / sd)
    .day;
}

function remedyOf(scores: Scores): string {
  if (scores.outliers.some(({ isKept }) => isKept)) return 'Try it without the outliers that were put back.';
  const uncovered = uncoveredText(scores);
  if (uncovered)
    return `The prior cannot explain ${uncovered}. Check those values and their unit, then the wells, and the prior’s median and variance.`;
  return 'Check that the stated errors are not too small. Then try more members, and more steps or passes.';
}

/** By the misfit against the stated errors. R2 cannot judge: a history that hardly varies has none to speak of. */
export function judgeMatch(scores: Scores): MatchVerdict {
  const { misfit, r2, forecastError, permeabilityError, variables } = scores;
  const worst = leastBy(variables, (variable) => -(variable.misfit ?? 0));
  const grade = Math.max(misfit.after, (worst.misfit ?? 0) / ONE_VARIABLE);
  const fits = grade <= MATCHED;
  const doubt = doubtOf(scores);
  // Within the errors, a forecast is as good as can be measured.
  const isOverfitted = forecastError && forecastError.after > Math.max(forecastError.before, 1);
  const state = !(grade <= PARTIAL)
    ? 'unmatched'
    : !fits || doubt
      ? 'partial'
      : isOverfitted
        ? 'overfitted'
        : 'matched';
  const uncovered = uncoveredText(scores);
  const advice = [
    `A typical member misses the observations by ${formatNumber(misfit.after, 2)} times their stated error.`,
    !fits &&
      misfit.after <= MATCHED &&
      `It misses ${worst.name} by ${formatNumber(worst.misfit ?? 0, 2)} times.`,
    !fits && `The fit is worst in ${worst.name}, on day ${worstDay(worst, scores.days)}.`,
    fits && r2.after < R2.low && 'R² is low because some of the history varies little more than its errors.',
    !fits && r2.after >= R2.high && 'R² is high because the history varies far more than its errors.',
    fits &&
      misfit.before <= 1 &&
      'The prior already fitted within those errors, so the match shows little. Check that they are not too large.',
    doubt,
    !fits && remedyOf(scores),
    fits && uncovered && `The match had to move far from the prior to reach ${uncovered}.`,
    state === 'overfitted' && 'Try more members, or localisation.',
    permeabilityError &&
      permeabilityError.after > permeabilityError.before &&
      'The permeability map moved further from the truth: many maps give the same production.',
  ];
  return { state, headline: HEADLINES[state], advice: advice.filter(Boolean).join(' ') };
}
