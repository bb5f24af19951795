import { readFileSync } from 'node:fs';
import { Estimation } from '../../src-main/engines/filters/estimation.ts';
import { runRecord } from '../../src-main/engines/filters/run-record.ts';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import { VARIANT_NAMES } from '../../src-main/engines/tuning/parameter-covariance/findings.ts';
import { tuneParameterCovariance } from '../../src-main/engines/tuning/parameter-covariance/tune-parameter-covariance.ts';
import { filterSettings } from '../../src-shared/estimators/settings.ts';
import { VARIANTS, type TuningResult } from '../../src-shared/estimators/tuning.ts';
import type { BenchRow } from '../bench-row.ts';
import { casePath, caseRecord } from '../cases.ts';
import { hasRealData } from '../real-data.ts';

/** The Williams-Otto reactor tuned by one variant, with the RMS error in its product before and after, in kg. */
export function tuneReactor(variant: (typeof VARIANTS)[number]): {
  result: TuningResult;
  before: number;
  after: number;
} {
  const text = readFileSync(casePath('williams-otto.yaml'), 'utf8');
  const record = caseRecord(compileModel(readModel(text)), casePath('williams-otto.csv'));
  const truth = record.column('true_mP');
  const errorOf = (file: string): number => {
    const model = compileModel(readModel(file));
    const product = model.states.findIndex(({ name }) => name === 'mP');
    const estimation = new Estimation(model, filterSettings.parse({}));
    let squares = 0;
    runRecord(model, estimation, record, (row) => (squares += (estimation.mean[product] - truth[row]) ** 2));
    return estimation.divergence ? Infinity : Math.sqrt(squares / truth.length);
  };
  const result = tuneParameterCovariance(
    { text, records: [record], seed: 1, report: () => undefined },
    { method: 'parameter-covariance', variant },
  );
  return { result, before: errorOf(text), after: errorOf(result.text) };
}

export function benchVariants(): BenchRow[] {
  if (!hasRealData) throw new Error('the cases are missing. Set SIGHTGLASS_DATA to the folder beside them.');
  return VARIANTS.map((variant) => ({
    name: `Williams-Otto, ${VARIANT_NAMES[variant]}: RMS error in mP`,
    ours: tuneReactor(variant).after,
    peer: 5,
    unit: 'kg',
    peerName: 'the target',
    target: 1,
  }));
}
