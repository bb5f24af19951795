import { formatCount } from '../../../../src-shared/display/format.ts';
import type {
  Comparison,
  MatchedVariable,
  MatchResult,
  Outlier,
  Percentiles,
} from '../../../../src-shared/reservoir/match-result.ts';
import { indexes } from '../../numerics/sequences.ts';
import { isConstant, mean, median, quantiles } from '../../numerics/statistics.ts';
import type { Study } from '../study.ts';
import { fieldError } from './ensemble.ts';
import type { MatchState, Member } from './match-state.ts';
import { isKept, matchedMeasurements, onMatchDays, type Measurement } from './measurements.ts';
import { forecastError, misfitOf, scoreMember } from './member-scores.ts';
import { signalToNoiseOf } from './signal-to-noise.ts';
import { judgeMatch } from './verdict.ts';

/** Of the prior's spread. In floods with less left, P10 to P90 held 40 % of the true forecast at best. */
const COLLAPSED = 0.25;

export function describeStudy({ simulator, method }: Study): { simulator: string; method: string } {
  const simulators = {
    'two-phase': 'Two-phase flow',
    sagd: 'Reduced-order SAGD model',
    external: 'External program',
  };
  const by = [method.regions.length > 0 && 'region', method.distance && 'distance']
    .filter(Boolean)
    .join(' and ');
  const name =
    method.type === 'es-mda'
      ? `ES-MDA in ${formatCount(method.steps, 'step')}`
      : `Ensemble Kalman filter${method.passes > 1 ? ` in ${method.passes} passes` : ''}`;
  return { simulator: simulators[simulator.type], method: by ? `${name}, localised by ${by}` : name };
}

export function percentilesOf(study: Study, runs: Float64Array[], variable: number): Percentiles {
  const byDay = study.reportDays.map((_, day) =>
    quantiles(
      runs.map((values) => values[day * study.variables.length + variable]),
      [0.1, 0.5, 0.9],
    ),
  );
  const [p10, p50, p90] = [0, 1, 2].map((at) => byDay.map((values) => values[at]));
  return { p10, p50, p90 };
}

function variablesOf(study: Study, state: MatchState): MatchedVariable[] {
  const { members, truth, screening } = state;
  const posteriors = members.map(({ posterior }) => onMatchDays(study, posterior));
  const measurements = matchedMeasurements(study, state);
  const information = signalToNoiseOf(
    study,
    measurements,
    members.map(({ prior }) => onMatchDays(study, prior)),
  );
  const byVariable = Map.groupBy(measurements, ({ variable }) => variable);
  const misfit = (own: Measurement[] | undefined): number | null =>
    own ? median(posteriors.map((values) => misfitOf(study, own, values))) : null;
  const width = study.variables.length;
  return study.variables.map(({ name, unit }, variable) => ({
    name,
    unit,
    observed: (byVariable.get(variable) ?? []).map(({ day, value, sd }) => ({
      day: study.matchDays[day],
      value,
      sd,
    })),
    misfit: misfit(byVariable.get(variable)),
    uncovered: (screening?.uncovered ?? [])
      .filter((at) => at % width === variable)
      .map((at) => study.matchDays[Math.floor(at / width)]),
    prior: percentilesOf(
      study,
      members.map(({ prior }) => prior),
      variable,
    ),
    posterior: percentilesOf(
      study,
      members.map(({ posterior }) => posterior),
      variable,
    ),
    truth: truth && study.reportDays.map((_, day) => truth.values[day * study.variables.length + variable]),
    ...information[variable],
  }));
}

export function rankedMembers(study: Study, state: MatchState): MatchResult['members'] {
  const measurements = matchedMeasurements(study, state);
  return state.members
    .map(({ number, prior, posterior }) => ({
      member: number,
      before: scoreMember(study, measurements, prior),
      after: scoreMember(study, measurements, posterior),
    }))
    .sort((a, b) => a.after.wmse - b.after.wmse);
}

function outliersOf(study: Study, state: MatchState, variables: MatchedVariable[]): Outlier[] {
  return (state.screening?.outliers ?? []).map((at) => {
    const { name, unit, posterior } = variables[at % variables.length];
    const day = study.matchDays[Math.floor(at / variables.length)];
    const matched = posterior.p50[study.reportDays.indexOf(day)];
    return { variable: name, unit, day, value: state.observed[at], matched, isKept: isKept(state, at) };
  });
}

function spreadLeftOf({ maps }: MatchState): number {
  const [first, last] = [maps[0], maps[maps.length - 1]].map(({ spread }) => mean(Float64Array.from(spread)));
  return first > 0 ? last / first : 1;
}

function warningsOf(variables: MatchedVariable[], spreadLeft: number): string[] {
  const isSteady = variables.every(({ observed }) =>
    isConstant(Float64Array.from(observed, ({ value }) => value)),
  );
  return [
    isSteady && 'No observed variable changes from day to day, so R² is not defined and shows as 0.',
    spreadLeft < COLLAPSED &&
      `The ensemble has collapsed: its members keep ${Math.round(100 * spreadLeft)} % of the prior’s spread, so the forecast bands are too narrow. Use more members, larger errors or localisation.`,
  ].filter((warning) => warning !== false);
}

function updateName({ method, matchDays }: Study, update: number): string {
  if (method.type === 'es-mda') return `Step ${update + 1}`;
  const pass = method.passes > 1 ? `, pass ${Math.floor(update / matchDays.length) + 1}` : '';
  return `Day ${matchDays[update % matchDays.length]}${pass}`;
}

/** For a match that is finished. */
export function matchResult(study: Study, state: MatchState): MatchResult {
  const { members, truth } = state;
  const ranked = rankedMembers(study, state);
  const medians = (
    before: (member: Member) => number,
    after: (member: Member) => number,
  ): Comparison | null => {
    const comparison = { before: median(members.map(before)), after: median(members.map(after)) };
    return Number.isNaN(comparison.after) ? null : comparison;
  };
  const r2 = {
    before: median(ranked.map(({ before }) => before.r2)),
    after: median(ranked.map(({ after }) => after.r2)),
  };
  const variables = variablesOf(study, state);
  const measurements = matchedMeasurements(study, state);
  const misfitAt = (stage: 'prior' | 'posterior'): number =>
    median(members.map((member) => misfitOf(study, measurements, onMatchDays(study, member[stage]))));
  const spreadLeft = spreadLeftOf(state);
  const scores = {
    days: study.reportDays,
    variables,
    outliers: outliersOf(study, state, variables),
    misfit: { before: misfitAt('prior'), after: misfitAt('posterior') },
    r2,
    permeabilityError:
      truth &&
      medians(
        ({ priorError }) => priorError,
        ({ field }) => fieldError(field, truth.field),
      ),
    forecastError:
      truth &&
      medians(
        ({ prior }) => forecastError(study, truth.values, prior),
        ({ posterior }) => forecastError(study, truth.values, posterior),
      ),
  };
  return {
    name: study.name,
    ...describeStudy(study),
    cells: study.grid.cells,
    wells: study.wells,
    members: ranked,
    dropped: state.dropped,
    ...scores,
    verdict: judgeMatch(scores),
    spreadLeft,
    updates: ['Prior', ...indexes(0, state.maps.length - 1).map((update) => updateName(study, update))],
    hasTruth: truth !== null,
    warnings: warningsOf(variables, spreadLeft),
  };
}
