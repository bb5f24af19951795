import { readFileSync } from 'node:fs';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { preferentialCosts } from '../../src-main/engines/tuning/preferential/calibration-errors.ts';
import {
  preferentialProblem,
  type PreferentialProblem,
} from '../../src-main/engines/tuning/preferential/problem.ts';
import { tunePreferential } from '../../src-main/engines/tuning/preferential/tune-preferential.ts';
import type { BenchRow } from '../bench-row.ts';
import { casePath, caseRecord } from '../cases.ts';
import { hasRealData } from '../real-data.ts';

const BATCHES = 10;

/** Tunes for some states on the first few penicillin batches. Returns the mean squared error in cS on the others. */
export async function heldOutError(states: string[], tuningBatches: number): Promise<number> {
  const text = readFileSync(casePath('penicillin.yaml'), 'utf8');
  const model = compileModel(readModel(text));
  const batches = indexes(1, BATCHES + 1).map((batch) =>
    caseRecord(model, casePath(`penicillin/batch-${String(batch).padStart(2, '0')}.csv`)),
  );
  const job = { text, records: batches.slice(0, tuningBatches), seed: 1, report: (): void => undefined };
  const problemOf = (given: typeof job, names: string[]): PreferentialProblem =>
    preferentialProblem(
      given,
      { method: 'preferential', prefer: names.map((expression) => ({ expression })) },
      given.records.map(({ column }) => names.map((name) => column(`true_${name}`))),
    );
  const problem = problemOf(job, states);
  const tuned = await tunePreferential(job, problem, (points) =>
    Promise.resolve(preferentialCosts(problem, points)),
  );
  return preferentialCosts(
    problemOf({ ...job, text: tuned.text, records: batches.slice(tuningBatches) }, ['cS']),
    [[]],
  )[0];
}

export async function benchPreferential(): Promise<BenchRow[]> {
  if (!hasRealData) throw new Error('the cases are missing. Set SIGHTGLASS_DATA to the folder beside them.');
  const row = {
    name: 'Penicillin, other batches: mean squared error in cS',
    ours: await heldOutError(['cS'], 5),
    unit: '(g/L)²',
  };
  return [
    { ...row, peer: 0.005, peerName: 'the target', target: 1 },
    {
      ...row,
      peer: await heldOutError(['cX', 'cS', 'V'], 5),
      peerName: 'tuning for all states',
      target: 0.7,
    },
  ];
}
