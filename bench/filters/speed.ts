import { passOver } from '../../src-main/engines/filters/run-record.ts';
import { filterSettings } from '../../src-shared/estimators/settings.ts';
import type { BenchRow } from '../bench-row.ts';
import { needPythonWith } from '../find-python.ts';
import { FOUR_STATES, modelOf, simulatedRecord } from './linear-system.ts';
import { smoothWithStatsmodels } from './statsmodels-peer.ts';

const ROWS = 10_000;
const ROUNDS = 40;

export function bestSeconds(rounds: number, work: () => void): number {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const started = performance.now();
    work();
    best = Math.min(best, (performance.now() - started) / 1000);
  }
  return best;
}

/**
 * Each side gives its best round. Both stop updating covariances once they settle, unless values are missing. Ours
 * then goes through `Estimation.step` row by row, as `estimate` and a deployed estimator do.
 */
export function benchFilterSpeed(): BenchRow[] {
  const python = needPythonWith('statsmodels');
  const model = modelOf(FOUR_STATES);
  const settings = filterSettings.parse({ filter: 'kf' });
  const whole = simulatedRecord(model, ROWS, 1);
  const gapped = { ...whole, measured: whole.measured.map((value, at) => (at % 10 === 3 ? NaN : value)) };
  return [whole, gapped].flatMap((record) => {
    const peer = smoothWithStatsmodels(python, FOUR_STATES, record.measured, ROUNDS);
    return [false, true].map((smooth): BenchRow => {
      const seconds = bestSeconds(ROUNDS, () => {
        const { logLikelihood } = passOver(model, settings, record, smooth);
        if (!(Math.abs(logLikelihood / peer.logLikelihood - 1) < 1e-8))
          throw new Error('The two filters disagree.');
      });
      return {
        name: `Kalman ${smooth ? 'filter and smoother' : 'filter'}, 4 states, 2 outputs${record === gapped ? ', some missing' : ''}, per step`,
        ours: (1e6 * seconds) / ROWS,
        peer: (1e6 * (smooth ? peer.smoothSeconds : peer.filterSeconds)) / ROWS,
        unit: 'µs',
        peerName: `statsmodels ${python.version}`,
        target: 1 / 15,
      };
    });
  });
}
