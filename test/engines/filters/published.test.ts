import { describe, expect, it } from 'vitest';
import { simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { analysisError, LORENZ_EXPERIMENTS } from '../../../bench/filters/lorenz.ts';
import { smoothWithStatsmodels } from '../../../bench/filters/statsmodels-peer.ts';
import { pythonWith } from '../../../bench/find-python.ts';
import { hasRealData, realData } from '../../support/real-data.ts';
import {
  casePath,
  caseRecord,
  caseText,
  estimate,
  largestDifference,
  modelFrom,
  rmsDifference,
} from './support.ts';

const python = pythonWith('statsmodels');

it.skipIf(!hasRealData || !python).each([false, true])(
  'the Nile agrees with statsmodels (gaps: %s)',
  (hasGaps) => {
    const model = modelFrom(caseText('nile'));
    const record = caseRecord(model, realData('sensors/nile.csv'));
    if (hasGaps) record.measured.fill(NaN, 20, 40).fill(NaN, 60, 80);
    const system = { A: [[1]], H: [[1]], Q: [[1000]], R: [[10_000]], initial: [0], variances: [1e6] };
    const peer = smoothWithStatsmodels(python, system, record.measured);
    const { means, logLikelihood, estimation } = estimate(model, record, {}, { smooth: true });
    const smoothed = estimation.smoothed();
    expect(logLikelihood).toBeCloseTo(peer.logLikelihood, 7);
    expect(largestDifference(means, peer.filtered)).toBeLessThan(1e-6);
    expect(largestDifference(smoothed.means, peer.smoothed)).toBeLessThan(1e-6);
    expect(largestDifference(smoothed.deviations, peer.smoothedVariances.map(Math.sqrt))).toBeLessThan(1e-6);
  },
);

describe.skipIf(!hasRealData)('the fermenter', () => {
  const withTrueNoise = (text) =>
    text.replace('[1.5, 0.2, 15]', '[0.0111, 0.0007, 0.1392]').replace('[0.01, 0.03]', '[0.0056, 0.0156]');

  it.each([
    ['guessed', (text) => text, -5193, [37.3, 3.42, 8.76]],
    ['true', withTrueNoise, -309, [32.1, 2.06, 7.8]],
  ])('gives the known likelihood and errors with the %s noise', (_, change, logLikelihood, squaredErrors) => {
    const model = modelFrom(change(caseText('fermenter-multirate')));
    const run = estimate(model, caseRecord(model, casePath('fermenter-multirate.csv')));
    expect(Math.abs(run.logLikelihood - logLikelihood)).toBeLessThan(0.6);
    const validation = caseRecord(model, casePath('fermenter-multirate-validation.csv'));
    const { means } = estimate(model, validation);
    ['X', 'S', 'P'].forEach((state, i) => {
      const error = rmsDifference(
        means.map((mean) => mean[i]),
        validation.column(`true_${state}`),
      );
      expect((means.length * error ** 2) / squaredErrors[i]).toBeCloseTo(1, 2);
    });
  });

  it.each(['ekf', 'ukf', 'enkf', 'ensrf'])('has both yields tracked through a step by %s', (filter) => {
    const model = modelFrom(caseText('fermenter-yields'), ['invYield', 'alpha']);
    const { means } = estimate(model, caseRecord(model, casePath('fermenter-yields-step.csv')), { filter });
    const average = (from, state) =>
      means.slice(from, from + 500).reduce((total, mean) => total + mean[state] / 500, 0);
    const ratios = [average(500, 3) / 2.5, average(500, 4) / 2.2, average(1500, 3) / 1.5, average(1500, 4)];
    expect(largestDifference(ratios, [1, 1, 1, 1])).toBeLessThan(0.2);
  });
});

it.each(LORENZ_EXPERIMENTS)('$name comes within 10 % of the published error', (experiment) => {
  expect(Math.abs(analysisError(experiment, 2000) / experiment.published - 1)).toBeLessThan(0.1);
});

it('with bimodal noise the particle filter beats the Kalman and ensemble filters, which agree', () => {
  const modes = [-4, 4].map((mean) => ({ weight: 0.5, mean: [mean], covariance: [0.5] }));
  const model = modelFrom({
    ...{ timeUnit: 's', step: 1, processNoise: [1], measurementNoise: { mixture: modes } },
    ...{ states: { x: { next: 'x', initial: 1, variance: 1 } }, outputs: { y: { value: 'x' } } },
  });
  const record = simulatedRecord(model, 1000, 1);
  const [kalman, ensemble, particle] = ['kf', 'enkf', 'pf'].map((filter) =>
    rmsDifference(estimate(model, record, { filter, members: 500 }).means, record.states),
  );
  expect(ensemble / kalman).toBeCloseTo(1, 1);
  expect(particle).toBeLessThan(0.7 * kalman);
});
