import type { RequestFor } from '../../../../../src-shared/estimators/tuning-request.ts';
import type { TuningResult } from '../../../../../src-shared/estimators/tuning.ts';
import { readModel } from '../../../../engines/models/file/read-model.ts';
import { preferentialCosts } from '../../../../engines/tuning/preferential/calibration-errors.ts';
import {
  preferentialProblem,
  type PreferentialProblem,
} from '../../../../engines/tuning/preferential/problem.ts';
import { tunePreferential } from '../../../../engines/tuning/preferential/tune-preferential.ts';
import type { SteeringContext, TaskContext } from '../../../runtime/workers/protocol.ts';
import type { Tuning } from './tuning-data.ts';

interface Batch {
  problem: PreferentialProblem;
  points: number[][];
}

export function searchPreferences(
  { request, text, records, seed, settings, calibration, truth }: Tuning<RequestFor<'preferential'>>,
  { report, ask }: SteeringContext<Batch, number[]>,
): Promise<TuningResult> {
  const job = { text, records, seed, settings, report };
  const { states } = readModel(text);
  const trueStates = truth.map(
    (columns) =>
      new Map(
        columns.flatMap((values, i) =>
          values.some(Number.isFinite) ? [[states[i].name, values] as const] : [],
        ),
      ),
  );
  const problem = preferentialProblem(job, request, calibration, trueStates);
  return tunePreferential(job, problem, (points) => ask({ problem, points }));
}

/** One thread's share of a batch. A point at a time, so that a cancel is noticed. */
export function costPreferences({ problem, points }: Batch, context: TaskContext): number[] {
  return points.flatMap((point, i) => {
    context.report(i / points.length, 'Trying tunings');
    return preferentialCosts(problem, [point]);
  });
}
