import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { MatchResult } from '../../../../src-shared/reservoir/match-result.ts';
import type { Services } from '../../runtime/services.ts';
import { mapInParallel } from '../../runtime/workers/map-in-parallel.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { outcomeOf } from './members/outcomes.ts';
import { OpenStudies } from './open-studies.ts';
import { tasks } from './tasks.ts';

/** The match is steered from a thread of its own. This one only passes its members on to those that compute. */
export function runStudy(
  services: Services,
  { studyId, ...request }: CheckedInput<'studies.run'>,
  job: Job,
): Promise<MatchResult> {
  const { workers } = services;
  const studies = services.stateOf(OpenStudies);
  const handle = studies.get(studyId);
  const { signal } = job;
  return studies.alone(handle.folder, () =>
    workers.steer(
      tasks.matchStudy,
      { ...request, handle },
      job,
      ({ model, tasks: members, stage: { label, from, to } }) => {
        const inStage: Job = {
          signal,
          onProgress: ({ fraction, message }) =>
            job.onProgress?.({ fraction: from + fraction * (to - from), message }),
        };
        return mapInParallel(members, { lanes: workers.threads, job: inStage, activity: label }, (task) =>
          outcomeOf(() => workers.run(tasks.runBuiltInMember, { model, task }, { signal })),
        );
      },
    ),
  );
}
