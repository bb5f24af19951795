import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { TuningReport } from '../../../../../src-shared/estimators/tuning-report.ts';
import type { TuningResult } from '../../../../../src-shared/estimators/tuning.ts';
import { outputFile } from '../../../runtime/files/output-file.ts';
import type { Services } from '../../../runtime/services.ts';
import type { Job, Workers } from '../../../runtime/workers/workers.ts';
import { tasks } from '../tasks.ts';
import type { Tuning } from './tuning-data.ts';

/** Reading and judging are short beside the search, so they hold the bar at one end. */
const heldAt = (fraction: number, { signal, onProgress }: Job, curve?: number[]): Job => ({
  signal,
  onProgress: ({ message }) => onProgress?.({ fraction, message, curve }),
});

async function tune(workers: Workers, tuning: Tuning, job: Job): Promise<TuningResult> {
  const { request } = tuning;
  const result = await (request.method === 'preferential'
    ? workers.steer(tasks.searchPreferences, { ...tuning, request }, job, async ({ problem, points }) => {
        const size = Math.ceil(points.length / workers.threads);
        const shares = Array.from({ length: Math.ceil(points.length / size) }, (_, i) =>
          workers.run(
            tasks.costPreferences,
            { problem, points: points.slice(i * size, (i + 1) * size) },
            { signal: job.signal },
          ),
        );
        return (await Promise.all(shares)).flat();
      })
    : workers.run(tasks.runTuner, { ...tuning, request }, job));
  return { ...result, warnings: [...new Set([...tuning.warnings, ...result.warnings])] };
}

export async function tuneOnFiles(
  { files, workers }: Services,
  { modelId, fileIds, outId, ...asked }: CheckedInput<'files.tune'>,
  job: Job,
): Promise<TuningResult> {
  const modelFile = modelId === undefined ? undefined : files.resolve('read', modelId);
  const dataFiles = fileIds.map((id) => files.resolve('read', id));
  const out = outputFile(files, outId, dataFiles);
  const tuning = await workers.run(
    tasks.gatherFileData,
    { ...asked, modelFile, dataFiles, out },
    heldAt(0, job),
  );
  const result = await tune(workers, tuning, job);
  await workers.run(tasks.saveModel, { file: out, text: result.text }, job);
  return result;
}

export async function tuneAndJudge(
  services: Services,
  asked: CheckedInput<'estimators.tune'>,
  job: Job,
): Promise<TuningReport> {
  const { workers } = services;
  const { tuning, trial } = await services.query(tasks.gatherScreenData, asked, heldAt(0, job));
  const result = await tune(workers, tuning, job);
  return workers.run(tasks.judgeTuning, { ...asked, trial, result }, heldAt(1, job, result.curve.values));
}
