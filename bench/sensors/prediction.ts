import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { trainSvr } from '../../src-main/engines/sensors/svr/train-svr.ts';
import {
  SENSOR_FORMAT,
  SENSOR_FORMAT_VERSION,
  type Sensor,
  type SvrModel,
} from '../../src-shared/sensors/sensor-file.ts';
import type { BenchRow } from '../bench-row.ts';
import { measureNode, SIGHTGLASS } from '../measure-node.ts';
import { inTemporaryFolder } from '../temporary-folder.ts';
import { hasLibsvm, timeLibsvmPrediction, trainLibsvm } from './libsvm-peer.ts';
import { BENCH_INPUTS, BENCH_SETTINGS, regressionData } from './regression-data.ts';

const TRAINED_ROWS = 3000;
const ROWS = 200_000;
const MINUTE_MS = 60_000;
const NAMES = indexes(0, BENCH_INPUTS).map((i) => `u${i}`);
/** Each side stops within 0.001 of the optimum. */
const BOTH_TOLERANCES = 0.004;

function sensorOf(svr: SvrModel): Sensor {
  const curve = { centres: NAMES.map(() => 0), scales: NAMES.map(() => 1), spread: 1, svr };
  const terms = NAMES.map((_, input) => ({ input, first: 0, last: 0 }));
  return {
    format: SENSOR_FORMAT,
    version: SENSOR_FORMAT_VERSION,
    target: { name: 'y', unit: null, log: false, mean: 0, low: -4, high: 4 },
    inputs: NAMES.map((name) => ({
      name,
      unit: null,
      low: -5,
      high: 5,
      staleAfterMs: 5 * MINUTE_MS,
      frozenAfterMs: null,
    })),
    ...{ stepMs: MINUTE_MS, labIntervalMs: MINUTE_MS, labDelayMs: 0, method: 'svr', bias: { mode: 'auto' } },
    members: [
      { method: 'svr', terms, order: 0, regressor: { kind: 'fitted', intercept: 0, weights: [], curve } },
    ],
    errors: {
      driftVariance: 0.01,
      driftSteps: 1000,
      passingVariance: 0.1,
      passingSteps: 1,
      labVariance: 0.1,
      varianceByHorizon: [],
    },
    training: { from: 0, to: 0, labValues: TRAINED_ROWS, r2: 0.8, rmse: 0.4 },
  };
}

/** Both are whole commands, which read text and write text. Ours also checks its inputs and writes an interval. */
export function benchPrediction(): Promise<BenchRow[]> {
  if (!hasLibsvm()) throw new Error('svm-predict is missing. Install libsvm-tools.');
  return inTemporaryFolder(async (folder) => {
    const [sensor, file, out] = ['sensor.json', 'rows.csv', 'predicted.csv'].map((name) =>
      join(folder, name),
    );
    const training = regressionData(TRAINED_ROWS, BENCH_INPUTS, 1);
    const svr = trainSvr(training.rows, training.targets, BENCH_SETTINGS);
    trainLibsvm(folder, training, BENCH_SETTINGS);
    writeFileSync(sensor, JSON.stringify(sensorOf(svr)));

    const { rows: exact, targets } = regressionData(ROWS, BENCH_INPUTS, 2);
    const rows = exact.map((value) => Math.round(1e4 * value) / 1e4);
    const lines = indexes(0, ROWS).map(
      (k) =>
        `${new Date(Date.UTC(2026, 0, 1) + k * MINUTE_MS).toISOString()},${rows.subarray(k * BENCH_INPUTS, (k + 1) * BENCH_INPUTS).join()}`,
    );
    writeFileSync(file, [`time,${NAMES.join()}`, ...lines].join('\n'));

    const peer = timeLibsvmPrediction(folder, { rows, targets });
    const ours = await measureNode(SIGHTGLASS, ['sensor', 'predict', sensor, file, '--out', out]);
    const written = readFileSync(out, 'utf8').trim().split('\n').slice(1);
    if (
      !peer.predictions.every(
        (theirs, k) => Math.abs(theirs - Number(written[k].split(',')[1])) < BOTH_TOLERANCES,
      )
    )
      throw new Error('The predictions differ from those of LIBSVM.');
    const theirVectors = /total_sv (\d+)/.exec(readFileSync(join(folder, 'model'), 'utf8'))?.[1];
    return [
      {
        name: `Predict 200,000 rows with ${svr.coefficients.length} support vectors, whole command`,
        ours: ours.seconds,
        peer: peer.seconds,
        unit: 's',
        peerName: `LIBSVM svm-predict with ${theirVectors}`,
        target: 0.5,
      },
    ];
  });
}
