import { Estimation } from '../../src-main/engines/filters/estimation.ts';
import { runRecord } from '../../src-main/engines/filters/run-record.ts';
import { identifyModel } from '../../src-main/engines/identification/identify-model.ts';
import { compileModel } from '../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../src-main/engines/models/file/read-model.ts';
import type { DataRecord } from '../../src-main/engines/models/model.ts';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { centre, dot } from '../../src-main/engines/numerics/statistics.ts';
import { filterSettings } from '../../src-shared/estimators/settings.ts';
import type { BenchRow } from '../bench-row.ts';
import { hasRealData, readTags, realData } from '../real-data.ts';

const HORIZONS = [1, 5, 10, 20];
/** Table 1 of Gopaluni, Schön and Wills, by the share of measurements that is missing. */
export const PAPER_FITS = new Map([
  [0, [89, 82, 75, 65]],
  [0.2, [87, 76, 71, 58]],
]);

export function withMissing(record: DataRecord, share: number, seed = 1): DataRecord {
  const random = createRandom(seed);
  return { ...record, measured: record.measured.map((value) => (random.uniform() < share ? NaN : value)) };
}

function reactorRows(outputs: string[], from: number, to: number): DataRecord {
  const tags = readTags(realData('sensors', 'cstr.csv'));
  const [flow, ...columns] = ['q', ...outputs].flatMap((wanted) =>
    tags.filter(({ name }) => name === wanted),
  );
  return {
    times: flow.times.slice(from, to),
    inputs: flow.values.slice(from, to),
    measured: new Float64Array((to - from) * columns.length).map(
      (_, at) => columns[at % columns.length].values[from + Math.floor(at / columns.length)],
    ),
  };
}

/** 100 (1 - |y - p| / |y - mean|) for the first output of `truth`, from row `from` on, by a filter that sees `seen`. */
export function forecastFit(
  text: string,
  truth: DataRecord,
  horizon: number,
  from: number,
  seen = truth,
): number {
  const model = compileModel(readModel(text));
  const estimation = new Estimation(model, filterSettings.parse({}), { horizon });
  const actual = truth.times.map((_, row) => truth.measured[row * model.spec.outputs.length]);
  const errors = actual.map(() => NaN);
  runRecord(model, estimation, seen, (row) => (errors[row] = actual[row] - estimation.predicted[0]));
  const [missed, spread] = [errors.subarray(from), centre(actual.subarray(from))];
  return 100 * (1 - Math.sqrt(dot(missed, missed) / dot(spread, spread)));
}

/** For Ca, trained on rows 1-500 and scored on 501-1000. Measurements go missing in both. */
export function reactorFits(outputs: string[], missing: number, iterations?: number): number[] {
  const records = [withMissing(reactorRows(outputs, 0, 500), missing)];
  const { text } = identifyModel(
    { records, seed: 1, report: () => undefined },
    { method: 'identify', inputs: ['q'], outputs, iterations },
  );
  const truth = reactorRows(outputs, 0, 1000);
  return HORIZONS.map((horizon) => forecastFit(text, truth, horizon, 500, withMissing(truth, missing)));
}

export function benchIdentification(): BenchRow[] {
  if (!hasRealData) throw new Error('the real plant data is missing. Set SIGHTGLASS_DATA to its folder.');
  return [['Ca', 'T'], ['Ca']].flatMap((outputs) =>
    [...PAPER_FITS].flatMap(([missing, published]) =>
      reactorFits(outputs, missing).map((fit, h) => ({
        name: `Reactor identified from ${outputs.join(' and ')}, ${100 * missing} % missing, ${HORIZONS[h]} ahead: 100 - fit`,
        ours: 100 - fit,
        peer: 100 - published[h],
        unit: '%',
        peerName: 'the paper',
        target: 1,
      })),
    ),
  );
}
