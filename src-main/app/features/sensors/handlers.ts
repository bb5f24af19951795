import type { SensorOutputs } from '../../../../src-shared/api/methods/sensors.ts';
import { outputFile } from '../../runtime/files/output-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { labOutcomes, labResults, leftOutSinceTraining } from './lab-results.ts';
import { changingSensors } from './live/run-sensors.ts';
import { sensorSummary } from './queries.ts';
import { ScheduledRetraining } from './retraining/scheduled-retraining.ts';
import { dataFiles, importSensor } from './sensor-files.ts';
import { tasks } from './tasks.ts';
import { deployCandidate, trainCandidates } from './train-sensor.ts';

export const handlers: Handlers<keyof SensorOutputs> = {
  'files.trainSensor': async ({ outId, recipe, seed, ...input }, { files, workers }, job) => {
    const data = dataFiles(files, input);
    const out = outputFile(files, outId, [data.file, data.labFile]);
    return workers.run(tasks.trainOnFile, { ...data, out, recipe, seed }, job);
  },
  'files.predict': async ({ outId, sensorId, labDelayMs, ...input }, { files, workers }, job) => {
    const data = dataFiles(files, input);
    const sensorFile = files.resolve('read', sensorId);
    const out = outputFile(files, outId, [data.file, data.labFile, sensorFile]);
    return workers.run(tasks.predictFile, { ...data, sensorFile, out, labDelayMs }, job);
  },
  'sensors.suggest': (query, services, job) => services.query(tasks.suggestInputs, query, job),
  'sensors.train': (input, services, job) => trainCandidates(services, input, job),
  'sensors.deploy': (input, services, job) => deployCandidate(services, input, job),
  'sensors.list': (_, services) =>
    services.read((historian) => historian.sensors.list().map((sensor) => sensorSummary(historian, sensor))),
  'sensors.get': ({ id }, services) =>
    services.read((historian) => {
      const sensor = historian.sensors.get(id);
      const versions = historian.sensorVersions.list(id);
      return {
        ...sensorSummary(historian, sensor),
        bias: sensor.bias,
        retraining: sensor.retraining,
        versions,
      };
    }),
  'sensors.change': async (change, services, job) => {
    await changingSensors(services, services.workers.run(tasks.changeSensor, change), job);
    services.stateOf(ScheduledRetraining).wake();
  },
  'sensors.useVersion': (change, services, job) =>
    changingSensors(services, services.workers.run(tasks.changeSensor, change), job),
  'sensors.remove': ({ id }, services, job) =>
    changingSensors(services, services.workers.run(tasks.removeSensor, id), job),
  'sensors.labs': ({ id, range }, services) => services.read((historian) => labResults(historian, id, range)),
  'sensors.addLab': async ({ id, value, ...typed }, services, job) => {
    const time = Math.round(typed.time);
    await services.ingest.store(tasks.addLabValue, { id, time, value }, { onProgress: job.onProgress });
    return services.read(({ sensors }) => labOutcomes(sensors.get(id))(time));
  },
  'sensors.removeLab': (lab, { ingest }, job) => ingest.store(tasks.removeLabValue, lab, job),
  'sensors.leftOut': ({ id }, services) => services.read((historian) => leftOutSinceTraining(historian, id)),
  'sensors.explain': (query, services, job) => services.query(tasks.explainEstimate, query, job),
  'sensors.compare': (query, services, job) => services.query(tasks.compareVersions, query, job),
  'sensors.trials': ({ id }, services, job) => services.query(tasks.tryCandidates, id, job),
  'sensors.export': async ({ id, fileId }, services, job) =>
    services.query(tasks.exportSensor, { id, file: services.files.resolve('write', fileId) }, job),
  'sensors.import': (input, services, job) => importSensor(services, input, job),
};
