import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { passOver } from '../../src-main/engines/filters/run-record.ts';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { parameterPass } from '../../src-main/engines/tuning/parameters/fit-parameters.ts';
import { FreeParameters } from '../../src-main/engines/tuning/parameters/free-parameters.ts';
import { filterSettings } from '../../src-shared/estimators/settings.ts';
import type { BenchRow } from '../bench-row.ts';
import { caseRecord, casePath } from '../cases.ts';
import { bestSeconds } from '../filters/speed.ts';
import { needPythonWith } from '../find-python.ts';
import { measureNode } from '../measure-node.ts';
import { fitWithStatsmodels, linearRecord, tuneLinear } from './linear-em.ts';

const ITERATIONS = 100;

function linearRow(): BenchRow {
  const python = needPythonWith('statsmodels');
  const record = linearRecord(5000);
  const peer = fitWithStatsmodels(python, record);
  const ours = bestSeconds(3, () => {
    if ((tuneLinear(record).logLikelihood ?? -Infinity) < peer.logLikelihood - 0.01)
      throw new Error('EM stopped short of the optimum.');
  });
  const name = 'EM to the optimum of a linear 4-state model, 5,000 rows';
  return {
    name,
    ours,
    peer: peer.seconds,
    unit: 's',
    peerName: `statsmodels ${python.version} fit`,
    target: 0.2,
  };
}

function yieldsRows(): BenchRow[] {
  const spec = readModel(readFileSync(casePath('fermenter-yields.yaml'), 'utf8'));
  const model = compileModel(spec);
  const record = caseRecord(model, casePath('fermenter-yields.csv'));
  const free = new FreeParameters(model, ['invYield', 'alpha']);
  const start = free.point;
  const rows = (['ukf', 'pf'] as const).map((filter): BenchRow => {
    const settings = filterSettings.parse({ filter, members: 100 });
    const pass = parameterPass(model, free, settings, [record]);
    let [ours, peer, point] = [0, 0, start];
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      ours += bestSeconds(1, () => (point = pass(point)?.next ?? point));
      peer += bestSeconds(1, () => passOver(model, settings, record, true));
    }
    const name = `A hundred EM iterations on the fermenter's yields, ${filter === 'pf' ? '100 particles' : 'unscented'}`;
    return { name, ours, peer, unit: 's', peerName: 'their bare smoother passes', target: 3 };
  });
  const [few, many] = [200, 1600].map((members) =>
    bestSeconds(3, () => passOver(model, filterSettings.parse({ filter: 'pf', members }), record, true)),
  );
  return [
    ...rows,
    {
      name: 'A pass of the particle smoother with 1,600',
      ours: many,
      peer: 8 * few,
      unit: 's',
      peerName: 'eight times 200',
      target: 1.25,
    },
  ];
}

export async function benchTuningSpeed(): Promise<BenchRow[]> {
  const peakFor = async (rows: number): Promise<number> =>
    (await measureNode(join(import.meta.dirname, 'tune-once.ts'), [String(rows)])).peakMegabytes;
  const [ours, peer] = [await peakFor(200_000), 4 * (await peakFor(50_000))];
  const memory = {
    name: 'Peak memory of EM on 200,000 rows',
    ours,
    peer,
    unit: 'MB',
    peerName: 'four times 50,000',
    target: 1,
  };
  return [linearRow(), ...yieldsRows(), memory];
}
