import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { EstimationReport } from '../../../../src-shared/estimators/estimation.ts';
import type { Services } from '../../runtime/services.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { tasks } from './tasks.ts';

/** The data are gathered once, so that samples which arrive meanwhile cannot set the filters apart. */
export async function compareFilters(
  services: Services,
  { filters, smooth, ...trial }: CheckedInput<'estimators.run'>,
  job: Job,
): Promise<EstimationReport[]> {
  const data = await services.query(tasks.gatherTrialData, trial, {
    signal: job.signal,
    onProgress: ({ message }) => job.onProgress?.({ fraction: 0, message }),
  });
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(job.signal ? [job.signal] : [])]);
  const done = filters.map(() => 0);
  const runs = filters.map(async (settings, i) => {
    const onProgress: Job['onProgress'] = ({ fraction, message }) => {
      done[i] = Math.max(done[i], fraction);
      job.onProgress?.({ fraction: done.reduce((sum, part) => sum + part) / done.length, message });
    };
    const run = { ...data, text: trial.text, settings, smooth };
    const report = await services.workers.run(tasks.runFilter, run, { signal, onProgress });
    done[i] = 1;
    return report;
  });
  return Promise.all(runs).finally(() => failure.abort());
}
