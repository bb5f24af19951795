import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SvrSettings } from '../../src-main/engines/sensors/svr/train-svr.ts';
import type { RegressionData } from './regression-data.ts';

const KERNEL_NUMBERS = { linear: 0, polynomial: 1, rbf: 2, sigmoid: 3 };
const EPSILON_SVR = 3;
/** As large as ours. Its default is 100. */
const CACHE_MEGABYTES = 256;

export const hasLibsvm = (): boolean =>
  ['svm-train', 'svm-predict'].every((program) => !spawnSync(program).error);

function writeData(path: string, { rows, targets }: RegressionData): string {
  const inputs = rows.length / targets.length;
  const lines = Array.from(targets, (target, i) => {
    const cells = Array.from(rows.subarray(i * inputs, (i + 1) * inputs), (value, k) => `${k + 1}:${value}`);
    return `${target} ${cells.join(' ')}\n`;
  });
  writeFileSync(path, lines.join(''));
  return path;
}

/** Leaves a model in the folder, and returns the seconds from the start of `svm-train` to its exit. */
export function trainLibsvm(folder: string, data: RegressionData, settings: SvrSettings): number {
  const { kernel, cost, epsilon, tolerance = 1e-3 } = settings;
  const flags = {
    ...{ s: EPSILON_SVR, c: cost, p: epsilon, e: tolerance, m: CACHE_MEGABYTES },
    ...{ t: KERNEL_NUMBERS[kernel.type], g: kernel.gamma, r: kernel.offset, d: kernel.degree },
  };
  const options = Object.entries(flags).flatMap(([flag, value]) => [`-${flag}`, String(value)]);
  const training = writeData(join(folder, 'training'), data);
  const started = performance.now();
  execFileSync('svm-train', ['-q', ...options, training, join(folder, 'model')]);
  return (performance.now() - started) / 1000;
}

/** By the model that `trainLibsvm` left in the folder. The seconds are from the start of `svm-predict` to its exit. */
export function timeLibsvmPrediction(
  folder: string,
  data: RegressionData,
): { seconds: number; predictions: number[] } {
  const [scoring, output] = [writeData(join(folder, 'scoring'), data), join(folder, 'predictions')];
  const started = performance.now();
  execFileSync('svm-predict', [scoring, join(folder, 'model'), output]);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, predictions: readFileSync(output, 'utf8').trim().split('\n').map(Number) };
}

export const predictLibsvm = (folder: string, data: RegressionData): number[] =>
  timeLibsvmPrediction(folder, data).predictions;
