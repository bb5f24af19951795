import { describe, expect, it } from 'vitest';
import { estimate, modelFrom } from '../filters/support.ts';
import { advanced, advancedFully, modelOf } from './small-models.ts';

describe.each(['auto', 'stiff'])('roots of states that reach a bound, under %s', (integrator) => {
  const bounded = (states, bounds = 'min: 0') =>
    modelOf(states, { bounds, more: `integrator: ${integrator}` });

  // From 1, x' = -x^p gives x = (1 - (1 - p) t)^(1 / (1 - p)) until that is 0.
  it.each([
    ['-sqrt(x)', 0.5],
    ['-x^0.3', 0.3],
  ])('drains by %s to empty, with no guard', (rate, power) => {
    const model = bounded([['x', rate, 1]]);
    expect(advanced(model, 1)[0]).toBeCloseTo(power ** (1 / (1 - power)), 5);
    expect(advanced(model, 3)[0]).toBeCloseTo(0, 6);
    expect(advancedFully(model, 3).jacobian[0]).toBeCloseTo(0, 2);
  });

  it('fills to an upper bound', () => {
    expect(advanced(bounded([['x', 'sqrt(2 - x)', 1]], 'max: 2'), 3)[0]).toBeCloseTo(2, 4);
  });

  it('takes a logarithm at the bound, once the state has passed it', () => {
    const states = [
      ['x', '-1', 2],
      ['sum', 'log(x)', 1],
    ];
    expect(advanced(bounded(states, 'min: 1'), 5)[1]).toBeCloseTo(2 * Math.LN2, 4);
  });

  it('forgets the level of a tank that stands empty', () => {
    expect(advancedFully(bounded([['x', '-sqrt(x)', 0]]), 1).jacobian[0]).toBeCloseTo(0, 2);
  });

  it('follows a trickle through an empty tank', () => {
    expect(advanced(bounded([['x', '0.0006 - 2 * x^0.3', 0.09]]), 1)[0]).toBeCloseTo(0, 4);
  });

  it('finds slopes where one empty tank starts to fill another', () => {
    const time = -2 * (0.5 + Math.log(0.5));
    const states = [
      ['upper', '1 - sqrt(max(upper, 0))', 0],
      ['lower', 'sqrt(max(upper, 0)) - sqrt(max(lower, 0))', 0],
    ];
    const { next, jacobian, noise } = advancedFully(bounded(states, ''), time);
    expect(next[0]).toBeCloseTo(0.25, 5);
    expect(jacobian[0]).toBeCloseTo(0.5, 1);
    // The upper tank keeps between a quarter and all of the noise's variance.
    expect(noise[0] / (0.01 * time)).toBeGreaterThan(0.25);
    expect(noise[0] / (0.01 * time)).toBeLessThan(1);
  });

  it('still fails at a root that no bound protects', () => {
    expect(advanced(bounded([['x', '-1 - sqrt(x - 0.5)', 1]]), 1)[0]).toBeNaN();
  });
});

it.each(['sqrt(x)', 'x^0.5001'])(
  'filters on from an empty tank whose outflow, %s, is measured',
  (outflow) => {
    const model = modelFrom(
      JSON.stringify({
        timeUnit: 's',
        step: 1,
        states: { x: { next: `x + 4 - ${outflow}`, initial: 0, variance: 0, min: 0 } },
        outputs: { flow: outflow },
        processNoise: [0],
        measurementNoise: [0.01],
      }),
    );
    const record = { times: [0, 1000, 2000], inputs: [], measured: [0, 2, Math.sqrt(6)] };
    expect(estimate(model, record).means[2][0]).toBeCloseTo(6, 2);
  },
);
