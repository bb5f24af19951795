import type { EstimatorOutputs } from '../../../../src-shared/api/methods/estimators.ts';
import type { TuningOutputs } from '../../../../src-shared/api/methods/tuning.ts';
import { outputFile } from '../../runtime/files/output-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { compareFilters } from './compare-filters.ts';
import { changingEstimators, deployEstimator } from './live/run-estimators.ts';
import { estimatorSummary } from './queries.ts';
import { tasks } from './tasks.ts';
import { tuneAndJudge, tuneOnFiles } from './tuning/tune-model.ts';

export const handlers: Handlers<keyof (EstimatorOutputs & TuningOutputs)> = {
  'files.simulate': async ({ modelId, fileId, outId, ...run }, { files, workers }, job) => {
    const modelFile = files.resolve('read', modelId);
    const file = fileId === undefined ? undefined : files.resolve('read', fileId);
    const out = outputFile(files, outId, [modelFile, file]);
    return workers.run(tasks.simulateFile, { ...run, modelFile, file, out }, job);
  },
  'files.estimate': async ({ modelId, fileId, outId, ...run }, { files, workers }, job) => {
    const [modelFile, file] = [modelId, fileId].map((id) => files.resolve('read', id));
    const out = outputFile(files, outId, [modelFile, file]);
    return workers.run(tasks.estimateFile, { ...run, modelFile, file, out }, job);
  },
  'models.templates': (_, { workers }, job) => workers.run(tasks.modelTemplates, undefined, job),
  'models.check': ({ text }, { workers }, job) => workers.run(tasks.checkModelText, text, job),
  'models.open': async ({ fileId }, { files, workers }, job) =>
    workers.run(tasks.openModel, files.resolve('read', fileId), job),
  'models.save': async ({ fileId, text }, { files, workers }, job) =>
    workers.run(tasks.saveModel, { file: files.resolve('write', fileId), text }, job),
  'models.simulate': (input, services, job) => services.query(tasks.previewSimulation, input, job),
  'estimators.run': (input, services, job) => compareFilters(services, input, job),
  'estimators.deploy': (input, services, job) => deployEstimator(services, input, job),
  'estimators.list': (_, services) =>
    services.read((historian) =>
      historian.estimators.list().map((estimator) => estimatorSummary(historian, estimator)),
    ),
  'estimators.get': ({ id }, services) =>
    services.read((historian) => ({
      ...estimatorSummary(historian, historian.estimators.get(id)),
      versions: historian.estimatorVersions.list(id),
    })),
  'estimators.diagnostics': ({ id }, services, job) => services.query(tasks.diagnoseEstimator, id, job),
  'estimators.change': (change, services, job) =>
    changingEstimators(services, services.workers.run(tasks.switchEstimator, change), job),
  'estimators.restart': ({ id }, services, job) =>
    changingEstimators(services, services.workers.run(tasks.restartEstimator, id), job),
  'estimators.useVersion': (change, services, job) =>
    changingEstimators(services, services.workers.run(tasks.useEstimatorVersion, change), job),
  'estimators.remove': ({ id }, services, job) =>
    changingEstimators(services, services.workers.run(tasks.removeEstimator, id), job),

  'files.tune': (input, services, job) => tuneOnFiles(services, input, job),
  'estimators.tune': (input, services, job) => tuneAndJudge(services, input, job),
};
