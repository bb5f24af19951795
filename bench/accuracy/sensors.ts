import type { BenchRow } from '../bench-row.ts';
import { hasRealData } from '../real-data.ts';
import { SENSOR_CASES, trainCase, type CaseScore } from './sensor-cases.ts';

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** `baseline` is the best R2 of PLS, ridge and LIBSVM on the same split, with lags and settings chosen by hand. */
function row(name: string, { r2, coverage }: CaseScore, baseline: number): BenchRow {
  return {
    name: `${name}: 1 - R2 (the band holds ${percent(coverage)})`,
    ours: 1 - r2,
    peer: 1 - baseline,
    unit: '',
    peerName: 'the best hand-set baseline',
    target: 1,
  };
}

export function benchSensorAccuracy(): BenchRow[] {
  if (!hasRealData) throw new Error('the real plant data is missing. Set SIGHTGLASS_DATA to its folder.');
  const { ph, cstr, debutanizer, h2s, so2 } = SENSOR_CASES;
  const [reactor, column] = [trainCase(cstr), trainCase(debutanizer)];
  return [
    row('pH, free run', trainCase(ph).score(null), 0.87),
    ...[1, 5, 10, 20].map((late): BenchRow => {
      const { fit, coverage } = reactor.score({ every: 1, late });
      const name = `Reactor, ${late} ahead: 100 - fit (the band holds ${percent(coverage)})`;
      return { name, ours: 100 - fit, peer: 3, unit: '%', peerName: 'a fit of 97 %', target: 1 };
    }),
    row('Debutanizer, inputs alone', column.score(null), 0.48),
    row('Debutanizer, every 10th value 8 rows late', column.score({ every: 10, late: 8 }), 0.66),
    row('H2S, inputs alone', trainCase(h2s).score(null), 0.54),
    row('SO2, inputs alone', trainCase(so2).score(null), 0.79),
  ];
}
