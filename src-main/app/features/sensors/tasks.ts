import { defineTasks } from '../../runtime/workers/define-tasks.ts';

export const tasks = defineTasks({
  compareVersions: ['compute', () => import('./compare-versions.compute.ts')],
  explainEstimate: ['compute', () => import('./explain-estimate.compute.ts')],
  advanceSensor: ['compute', () => import('./live/advance-sensor.compute.ts')],
  predictFile: ['compute', () => import('./predict-file.compute.ts')],
  tryCandidates: ['compute', () => import('./retraining/try-candidates.compute.ts')],
  exportSensor: ['compute', () => import('./sensor-files.compute.ts')],
  loadSensorFile: ['compute', () => import('./sensor-files.compute.ts')],
  suggestInputs: ['compute', () => import('./training.compute.ts')],
  trainOnFile: ['compute', () => import('./training.compute.ts')],
  trainOnHistorian: ['compute', () => import('./training.compute.ts')],
  addLabValue: ['write', () => import('./lab-values.write.ts')],
  removeLabValue: ['write', () => import('./lab-values.write.ts')],
  markStoppedSensorFeeds: ['write', () => import('./live/run.write.ts')],
  saveSensorProblem: ['write', () => import('./live/run.write.ts')],
  saveSensorRun: ['write', () => import('./live/run.write.ts')],
  saveRetraining: ['write', () => import('./retraining/retraining.write.ts')],
  changeSensor: ['write', () => import('./sensors.write.ts')],
  deploySensor: ['write', () => import('./sensors.write.ts')],
  removeSensor: ['write', () => import('./sensors.write.ts')],
});
