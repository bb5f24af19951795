import { InputError } from '../../../../src-shared/api/errors.ts';
import type { MemberOutcome, MemberRun, MemberTask, Study } from '../study.ts';
import { addParameterNoise, assimilate } from './assimilate.ts';
import { meanAndSpread, priorMembers, truthField } from './ensemble.ts';
import type { MatchState } from './match-state.ts';
import { errorOf, measurementsOf, onMatchDays } from './measurements.ts';
import { streamFor } from './random-streams.ts';
import { screen } from './screening.ts';

const FEWEST_MEMBERS = 3;

const updateCount = ({ method, matchDays }: Study): number =>
  method.type === 'es-mda' ? method.steps : method.passes * matchDays.length;

export function startMatch(
  study: Study,
  seed: number,
  report: (fraction: number) => void,
  kept: MatchState['kept'] = [],
): MatchState {
  const field = truthField(study);
  const members = priorMembers(study, field ?? undefined, seed, report);
  const none = new Float64Array(0);
  const truth = field && { field, values: none };
  return {
    seed,
    stage: truth ? 'truth' : 'prior',
    members,
    dropped: [],
    truth,
    observed: study.observed ?? none,
    kept,
    maps: [meanAndSpread(members)],
  };
}

/** The runs that `advanceMatch` needs next. None once the match is finished. */
export function pendingTasks(study: Study, { stage, members, maps, truth }: MatchState): MemberTask[] {
  const { matchDays, reportDays, method } = study;
  if (stage === 'finished') return [];
  if (stage === 'truth' && truth)
    return [{ member: 0, permeability: truth.field.map(Math.exp), start: null, days: reportDays }];
  const isWhole = stage === 'prior' || stage === 'posterior';
  const update = maps.length - (stage === 'confirm' ? 2 : 1);
  const days = isWhole
    ? reportDays
    : method.type === 'es-mda'
      ? matchDays
      : [matchDays[update % matchDays.length]];
  return members.map(({ number, field, start }) => ({
    member: number,
    permeability: field.map(Math.exp),
    start: isWhole ? null : start,
    days,
  }));
}

export function stageOf(
  study: Study,
  { stage, maps }: MatchState,
): { label: string; from: number; to: number } {
  const [count, done] = [updateCount(study), maps.length - 1];
  const share = (updates: number): number => 0.25 + (0.5 * updates) / count;
  const stages = {
    truth: { label: 'Simulating the truth', from: 0, to: 0.02 },
    prior: { label: 'Simulating the prior', from: 0.02, to: 0.25 },
    predict: { label: `Update ${done + 1} of ${count}`, from: share(done), to: share(done + 0.5) },
    confirm: { label: `Confirming update ${done} of ${count}`, from: share(done - 0.5), to: share(done) },
    posterior: { label: 'Simulating the matched members', from: 0.75, to: 1 },
    finished: { label: 'Finished', from: 1, to: 1 },
  };
  return stages[stage];
}

function failureOf(outcome: MemberOutcome): string | null {
  if ('failure' in outcome) return outcome.failure;
  return outcome.values.every(Number.isFinite) ? null : 'The simulator gave a value that is not a number.';
}

function takeTruth(study: Study, state: MatchState, outcome: MemberOutcome): MatchState {
  if (!state.truth || 'failure' in outcome || failureOf(outcome))
    throw new InputError(`The truth could not be simulated. ${failureOf(outcome)}`);
  const stream = streamFor(state.seed, 'observation noise');
  const noisy = (value: number, at: number): number =>
    value + errorOf(study.variables[at % study.variables.length], value) * stream.normal();
  const exact = onMatchDays(study, outcome.values);
  const observed = study.observed ?? (study.hasNoisyTruth ? exact.map(noisy) : exact);
  return { ...state, stage: 'prior', observed, truth: { field: state.truth.field, values: outcome.values } };
}

/** A copy of the state without the members that failed, and the runs of the others. */
function withoutFailed(
  study: Study,
  state: MatchState,
  outcomes: MemberOutcome[],
): { next: MatchState; runs: MemberRun[] } {
  const { label } = stageOf(study, state);
  const failed = state.members.flatMap(({ number }, at) => {
    const reason = failureOf(outcomes[at]);
    return reason === null ? [] : [{ member: number, stage: label, reason }];
  });
  const members = state.members
    .filter((_, at) => failureOf(outcomes[at]) === null)
    .map((member) => ({ ...member, field: member.field.slice() }));
  if (members.length < Math.max(FEWEST_MEMBERS, study.method.members / 2)) {
    throw new InputError(
      `Only ${members.length} of ${study.method.members} members are left, which is too few to go on. Member ${failed[0].member} failed: ${failed[0].reason}`,
    );
  }
  const runs = outcomes.filter((outcome): outcome is MemberRun => failureOf(outcome) === null);
  return { next: { ...state, members, maps: [...state.maps], dropped: [...state.dropped, ...failed] }, runs };
}

/** Takes the outcomes of `pendingTasks`, in their order. The state that is given stays as it was. */
export function advanceMatch(study: Study, state: MatchState, outcomes: MemberOutcome[]): MatchState {
  if (state.stage === 'truth') return takeTruth(study, state, outcomes[0]);
  const { next, runs } = withoutFailed(study, state, outcomes);
  const isSmoother = study.method.type === 'es-mda';
  const goOn = (): MatchState => {
    if (next.maps.length > updateCount(study)) return { ...next, stage: 'posterior' };
    addParameterNoise(study, next);
    return { ...next, stage: 'predict' };
  };
  switch (state.stage) {
    case 'prior': {
      next.members.forEach((member, at) => (member.prior = runs[at].values));
      const predictions = runs.map(({ values }) => onMatchDays(study, values));
      next.screening = screen(study, measurementsOf(study, next.observed), predictions);
      if (isSmoother) assimilate(study, next, predictions);
      return goOn();
    }
    case 'predict': {
      assimilate(
        study,
        next,
        runs.map(({ values }) => values),
      );
      // A simulator that cannot restart runs from day 0 each time, which confirms every update at once.
      const endsPass = (next.maps.length - 1) % study.matchDays.length === 0;
      if (!isSmoother && !endsPass && runs.every((run) => run.state)) return { ...next, stage: 'confirm' };
      for (const member of next.members) member.start = null;
      return goOn();
    }
    case 'confirm': {
      const day = study.matchDays[(next.maps.length - 2) % study.matchDays.length];
      runs.forEach((run, at) => (next.members[at].start = run.state && { day, state: run.state }));
      return goOn();
    }
    default:
      next.members.forEach((member, at) => (member.posterior = runs[at].values));
      return { ...next, stage: 'finished' };
  }
}
