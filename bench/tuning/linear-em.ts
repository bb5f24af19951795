import { writeModel } from '../../src-main/engines/models/file/write-model.ts';
import type { DataRecord } from '../../src-main/engines/models/model.ts';
import { tuneNoise } from '../../src-main/engines/tuning/noise/tune-noise.ts';
import { noiseRequest } from '../../src-shared/estimators/tuning-request.ts';
import type { TuningResult } from '../../src-shared/estimators/tuning.ts';
import { FOUR_STATES, modelOf, simulatedRecord } from '../filters/linear-system.ts';
import { runPython, SET_UP } from '../filters/statsmodels-peer.ts';
import type { Python } from '../find-python.ts';

const diagonal = (values: number[]): number[][] =>
  values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));

const GUESS = { ...FOUR_STATES, Q: diagonal([1, 1, 1, 1]), R: diagonal([1, 1]) };

export const linearRecord = (rows: number): DataRecord =>
  simulatedRecord(
    modelOf({ ...FOUR_STATES, Q: diagonal([0.3, 0.2, 0.4, 0.25]), R: diagonal([0.5, 0.8]) }),
    rows,
    1,
  );

/** Both sides find the six variances from a guess of 1, and their standard errors. */
export function tuneLinear(record: DataRecord): TuningResult {
  const job = { text: writeModel(modelOf(GUESS).spec), records: [record], seed: 1, report: () => undefined };
  return tuneNoise(job, noiseRequest.parse({ method: 'em', initialState: false }));
}

const FIT = `${SET_UP}
class Variances(MLEModel):
    start_params = numpy.ones(6)
    def transform_params(self, roots): return roots ** 2
    def untransform_params(self, variances): return variances ** 0.5
    def update(self, variances, **options):
        variances = super().update(variances, **options)
        self["state_cov"], self["obs_cov"] = numpy.diag(variances[:4]), numpy.diag(variances[4:])
model = set_up(Variances(measured, k_states=size))
started = time.perf_counter()
result = model.fit(disp=False, maxiter=500)
print(json.dumps(dict(seconds=time.perf_counter() - started, logLikelihood=result.llf, variances=result.params.tolist(), errors=result.bse.tolist())))
`;

export function fitWithStatsmodels(
  python: Python,
  { measured }: DataRecord,
): { seconds: number; logLikelihood: number; variances: number[]; errors: number[] } {
  return runPython(python, FIT, { system: GUESS, measured: [...measured] });
}
