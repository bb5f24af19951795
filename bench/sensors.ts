import { join } from 'node:path';
import { median } from '../src-main/engines/numerics/statistics.ts';
import { svrPredictor } from '../src-main/engines/sensors/svr/predict-svr.ts';
import type { SvrModel } from '../src-shared/sensors/sensor-file.ts';
import type { BenchRow } from './bench-row.ts';
import { measureNode } from './measure-node.ts';
import { hasLibsvm, predictLibsvm, trainLibsvm } from './sensors/libsvm-peer.ts';
import { BENCH_INPUTS, BENCH_ROWS, BENCH_SETTINGS, regressionData } from './sensors/regression-data.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

const TRAIN_ONCE = join(import.meta.dirname, 'sensors', 'train-once.ts');
const AUTO_ONCE = join(import.meta.dirname, 'sensors', 'auto-once.ts');
const ROUNDS = 3;
const MAX_MEGABYTES = 500;
/** Each side stops within 0.001 of the optimum. */
const BOTH_TOLERANCES = 0.002;

/**
 * Each side is a whole process, and they take turns. Ours starts Node, makes the data, trains and prints the model.
 * `svm-train` reads the data as text, trains and writes the model. Both have one thread and a 256 MB cache.
 */
export function benchSensors(): Promise<BenchRow[]> {
  if (!hasLibsvm()) throw new Error('svm-train is missing. Install libsvm-tools.');
  return inTemporaryFolder(async (folder) => {
    const data = regressionData(BENCH_ROWS, BENCH_INPUTS, 1);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({
        peer: trainLibsvm(folder, data, BENCH_SETTINGS),
        ours: await measureNode(TRAIN_ONCE, []),
      });

    const auto = await measureNode(AUTO_ONCE, []);

    const fresh = regressionData(1000, BENCH_INPUTS, 2);
    const predict = svrPredictor(JSON.parse(rounds[0].ours.output) as SvrModel);
    const differences = predictLibsvm(folder, fresh).map((theirs, i) =>
      Math.abs(theirs - predict(fresh.rows.subarray(i * BENCH_INPUTS, (i + 1) * BENCH_INPUTS))),
    );
    return [
      {
        name: 'Train an SVR on 10,000 rows of 20 inputs, whole process',
        ours: median(rounds.map(({ ours }) => ours.seconds)),
        peer: median(rounds.map(({ peer }) => peer)),
        unit: 's',
        peerName: 'LIBSVM svm-train, whole process',
        target: 0.5,
      },
      {
        name: 'Train that SVR, highest peak memory',
        ours: Math.max(...rounds.map(({ ours }) => ours.peakMegabytes)),
        peer: MAX_MEGABYTES,
        unit: 'MB',
        peerName: 'the limit',
        target: 1,
      },
      {
        name: 'Build a sensor with auto on those rows, whole process',
        ours: auto.seconds,
        peer: median(rounds.map(({ ours }) => ours.seconds)),
        unit: 's',
        peerName: 'one of our SVR trainings',
        target: 10,
      },
      {
        name: "The SVR's largest difference from LIBSVM on 1,000 new rows",
        ours: Math.max(...differences),
        peer: BOTH_TOLERANCES,
        unit: '',
        peerName: 'the two stopping tolerances',
        target: 1,
      },
    ];
  });
}
