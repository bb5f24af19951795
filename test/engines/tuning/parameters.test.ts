import { describe, expect, it } from 'vitest';
import { simulatedRecord } from '../../../bench/filters/linear-system.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { fitParameters } from '../../../src-main/engines/tuning/parameters/fit-parameters.ts';
import { fitRequest } from '../../../src-shared/estimators/tuning-request.ts';
import { hasRealData } from '../../support/real-data.ts';
import {
  casePath,
  caseRecord,
  caseText,
  estimate,
  largestDifference,
  modelFrom,
} from '../filters/support.ts';
import { jobOf } from './job.ts';
import { isThorough } from '../../support/thorough.ts';

const fit = (text, record, parameters, options = {}) =>
  fitParameters(jobOf(text, record), fitRequest.parse({ method: 'fit', parameters, ...options }));

describe.skipIf(!hasRealData)('on the published cases', () => {
  it.each(
    ['eks', 'uks', 'particle'].flatMap((smoother) => [
      ...(smoother === 'particle' && !isThorough ? [] : [[smoother, 0]]),
      [smoother, 0.2],
    ]),
  )('%s finds both yields from 1 and 1, with a share of %d missing', (smoother, missing) => {
    const text = caseText('fermenter-yields');
    const record = caseRecord(modelFrom(text), casePath('fermenter-yields.csv'));
    const random = createRandom(1);
    record.measured = record.measured.map((value) => (random.uniform() < missing ? NaN : value));
    const { parameters, warnings } = fit(text, record, ['invYield', 'alpha'], { smoother });
    expect(largestDifference([parameters[0].value / 2.5, parameters[1].value / 2.2], [1, 1])).toBeLessThan(
      0.1,
    );
    expect(warnings).toEqual([]);
  });

  it("finds the Williams-Otto reactor's energies, where there is too little process noise for EM alone", () => {
    const text = caseText('williams-otto');
    const { parameters } = fit(text, caseRecord(modelFrom(text), casePath('williams-otto.csv')), [
      'E1',
      'E2',
      'E3',
    ]);
    [6333.4, 7916.3, 11_666.6].forEach((energy, k) =>
      expect(Math.abs(parameters[k].value / energy - 1)).toBeLessThan(0.001),
    );
  });
});

describe('on a first-order plant', () => {
  const plant = (parameters, noise = 1e-8) =>
    JSON.stringify(
      {
        ...{
          timeUnit: 's',
          step: 1,
          processNoise: [1],
          measurementNoise: [noise],
          parameters: { a: 0.8, b: 1, offset: 0, unused: 1, ...parameters },
        },
        ...{
          states: { x: { next: 'a * b * x', initial: 0, variance: 3 } },
          outputs: { y: { value: 'x + offset' } },
        },
      },
      null,
      1,
    );
  const record = simulatedRecord(modelFrom(plant({})), 2000, 1);

  it('gives least squares and its textbook standard error when the meter is exact', () => {
    const y = record.measured;
    const squares = y.subarray(0, -1).reduce((total, value) => total + value * value, 0);
    const slope = y.subarray(1).reduce((total, value, k) => total + value * y[k], 0) / squares;
    const result = fit(plant({ a: 0.1 }), record, ['a']);
    expect(result.parameters[0].value).toBeCloseTo(slope, 5);
    expect(result.parameters[0].sd * Math.sqrt(squares)).toBeCloseTo(1, 1);
    expect(estimate(modelFrom(result.text), record).logLikelihood).toBeCloseTo(result.logLikelihood, 4);
  });

  it('finds a parameter of the output', () => {
    const [{ value, sd }] = fit(plant({}, 1), simulatedRecord(modelFrom(plant({ offset: 3 }, 1)), 2000, 2), [
      'offset',
    ]).parameters;
    expect(Math.abs(value - 3)).toBeLessThan(3 * sd);
    expect(sd).toBeLessThan(0.15);
  });

  it.each([
    [{ a: { value: 0.1, max: 0.5 } }, ['a'], /a ended on its bound/],
    [{ a: 0.3 }, ['a', 'b'], /cannot tell a and b apart/],
    [{ a: 0.3 }, ['a', 'unused'], /unused has no effect/],
  ])('warns with %j and %j', (given, parameters, warning) => {
    const result = fit(plant(given), record, parameters);
    expect(result.warnings.join()).toMatch(warning);
    expect(result.parameters.every(({ value }) => Number.isFinite(value))).toBe(true);
    expect(result.parameters[0].value).toBeLessThanOrEqual(given.a.max ?? 1);
  });

  it('does not round a parameter past its bound', () => {
    const { text } = fit(plant({ a: { value: 0.1, max: 2 / 3 } }), record, ['a']);
    expect(modelFrom(text).parameters[0]).toBe(2 / 3);
  });

  it('finds a parameter with particles where there is no process noise', () => {
    const decay = (a) =>
      JSON.stringify({
        ...JSON.parse(plant({ a }, 1e-4)),
        states: { x: { next: 'a * x', initial: 10, variance: 0 } },
        processNoise: [0],
      });
    const data = simulatedRecord(modelFrom(decay(0.9)), 40, 1);
    const [{ value }] = fit(decay(0.8), data, ['a'], { smoother: 'particle' }).parameters;
    expect(value).toBeCloseTo(0.9, 3);
  });

  it('suggests the name of a mistyped parameter', () => {
    expect(() => fit(plant({}), record, ['ofset'])).toThrow(/Did you mean "offset"/);
  });
});
