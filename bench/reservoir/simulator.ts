import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { BenchRow } from '../bench-row.ts';
import { bestSeconds } from '../filters/speed.ts';
import { realData } from '../real-data.ts';
import { inTemporaryFolder } from '../temporary-folder.ts';
import { largestOilError, readSpe10 } from './spe10-model1.ts';

const run = promisify(execFile);

/** One run and one thread each. Ours includes compiling, and Flow's includes starting and reading its deck. */
export async function benchSimulator(): Promise<BenchRow[]> {
  const spe10 = readSpe10();
  const version = await run('flow', ['--version']).catch(() => {
    throw new Error('OPM Flow is not installed. On Debian it is in libopm-simulators-bin.');
  });
  const flowSeconds = await inTemporaryFolder(async (folder) => {
    const started = performance.now();
    await run(
      'flow',
      [realData('reservoir', 'SPE10_M1.DATA'), `--output-dir=${folder}`, '--threads-per-process=1'],
      {
        env: { ...process.env, OMP_NUM_THREADS: '1' },
        maxBuffer: Infinity,
      },
    );
    return (performance.now() - started) / 1000;
  });
  let error = NaN;
  const seconds = bestSeconds(1, () => (error = largestOilError(spe10)));
  return [
    {
      name: 'Two-phase simulator, SPE10 model 1, 8000 days',
      ours: seconds,
      peer: flowSeconds,
      unit: 's',
      peerName: `OPM ${version.stdout.trim()}`,
      target: 0.33,
    },
    {
      name: "SPE10 model 1, largest error in cumulative oil against Flow's, from day 500",
      ours: error,
      peer: 3,
      unit: '%',
      peerName: 'allowed',
      target: 1,
    },
  ];
}
