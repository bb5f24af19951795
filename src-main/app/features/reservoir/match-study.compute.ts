import { InputError } from '../../../../src-shared/api/errors.ts';
import type { MatchResult, ObservationName } from '../../../../src-shared/reservoir/match-result.ts';
import { matchResult } from '../../../engines/reservoir/matching/match-result.ts';
import type { MatchState } from '../../../engines/reservoir/matching/match-state.ts';
import {
  advanceMatch,
  pendingTasks,
  stageOf,
  startMatch,
} from '../../../engines/reservoir/matching/match.ts';
import { indexesOf } from '../../../engines/reservoir/matching/measurements.ts';
import { consentFor } from './consent.ts';
import { memberRunner, type MatchContext } from './members/member-runner.ts';
import { withRetries } from './members/outcomes.ts';
import type { StudyHandle } from './open-studies.ts';
import { readStudy, type LoadedStudy } from './reading/read-study.ts';
import { loadMatch, makeFolder, saveMatch } from './saved-match.ts';

interface MatchRequest {
  handle: StudyHandle;
  seed: number;
  afresh: boolean;
  allowed?: string;
  keep?: ObservationName[] | 'all';
}

export function resultOf({ study, warnings }: LoadedStudy, state: MatchState): MatchResult {
  const result = matchResult(study, state);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

function savedState(
  { handle, seed, afresh }: MatchRequest,
  kept: MatchState['kept'],
): MatchState | undefined {
  const saved = afresh ? null : loadMatch(handle);
  if (saved?.seed !== seed) return undefined;
  return !kept || String(kept) === String(saved.state.kept ?? []) ? saved.state : undefined;
}

export async function matchStudy(request: MatchRequest, context: MatchContext): Promise<MatchResult> {
  const { handle, seed, allowed, keep } = request;
  const loaded = readStudy(handle.location);
  const { study, key } = loaded;
  if (key !== handle.key)
    throw new InputError(
      `${handle.location.name}, or a file that it names, has changed since it was opened. Open it again.`,
    );
  const consent = consentFor(loaded);
  if (consent && consent.key !== allowed)
    throw new InputError(
      'This study runs a command that you have not allowed. Open it again, read the command and allow it.',
    );

  const kept = Array.isArray(keep) ? indexesOf(study, keep) : keep;
  makeFolder(handle.folder);
  const runMembers = memberRunner(loaded, handle.folder, context);
  let state =
    savedState(request, kept) ??
    startMatch(
      study,
      seed,
      (fraction) => context.report(0, `Drawing the prior: ${Math.round(100 * fraction)} %`),
      kept,
    );
  for (let tasks = pendingTasks(study, state); tasks.length > 0; tasks = pendingTasks(study, state)) {
    const outcomes = await withRetries(runMembers, tasks, stageOf(study, state), study.run.retries);
    state = advanceMatch(study, state, outcomes);
    saveMatch(handle, { study, seed, state });
  }
  return resultOf(loaded, state);
}
