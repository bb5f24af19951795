import { describe, expect, it } from 'vitest';
import { compileModel } from '../../../src-main/engines/models/compile-model.ts';
import { readModel } from '../../../src-main/engines/models/file/read-model.ts';
import { advanced, advancedFully, exampleText, modelOf, worstError } from './small-models.ts';

/** From SciPy's Radau at a relative tolerance of 1e-10, with the variational and covariance equations. */
const FERMENTER_AFTER_2_H = {
  next: [7.36954493, 2.45086205, 26.2043011],
  jacobian: [
    0.873017734, 0.111674989, -0.0535739909, -0.385235002, 0.439736261, 0.133934977, 0.660273521, 0.268902949,
    0.589418578,
  ],
  noise: [
    0.0812529971, -0.0230077293, 0.00625318452, -0.0230077293, 0.0175909632, 0.0543553978, 0.00625318452,
    0.0543553978, 0.70509106,
  ],
};
const ROBERTSON_AFTER_40_S = {
  next: [0.715827069, 9.18553476e-6, 0.284163746],
  jacobian: [
    0.784484496, 0.721206418, 0.721212891, 3.41416412e-6, 9.54856534e-7, 9.55108087e-7, 0.21551209,
    0.278792627, 0.278786154,
  ],
  noise: [
    0.598242754, 3.23276473e-6, 0.186699063, 3.23276473e-6, 1.47386293e-6, -3.74198371e-6, 0.186699063,
    -3.74198371e-6, 0.228358665,
  ],
};

describe.each(['auto', 'stiff'])('the %s integrator', (integrator) => {
  const more = `integrator: ${integrator}`;
  const fermenter = () => compileModel(readModel(exampleText('fermenter') + more));

  it('follows logistic growth, whatever the size of the state', () => {
    for (const size of [1e-9, 1, 1e9]) {
      const model = modelOf([['x', `x * (1 - x / ${size})`, 0.01 * size]], { more });
      for (const time of [0.01, 1, 7.3])
        expect(worstError(advanced(model, time), [size / (1 + 99 * Math.exp(-time))])).toBeLessThan(1e-5);
    }
  });

  it('agrees with SciPy on the fermenter', () => {
    const { next, jacobian, noise } = advancedFully(fermenter(), 8, [0.165, 18]);
    expect(worstError(advanced(fermenter(), 8, [0.165, 18]), FERMENTER_AFTER_2_H.next)).toBeLessThan(2e-6);
    expect(worstError(next, FERMENTER_AFTER_2_H.next)).toBeLessThan(2e-6);
    expect(worstError(jacobian, FERMENTER_AFTER_2_H.jacobian, 0.1)).toBeLessThan(1e-5);
    expect(worstError(noise, FERMENTER_AFTER_2_H.noise, 0.01)).toBeLessThan(
      integrator === 'auto' ? 1e-5 : 2e-3,
    );
  });

  it("agrees with SciPy on Robertson's problem, and with Hairer and Wanner at 1e11 s", () => {
    const model = modelOf(
      [
        ['a', '-0.04 * a + 1e4 * b * c', 1],
        ['b', '0.04 * a - 1e4 * b * c - 3e7 * b^2', 0],
        ['c', '3e7 * b^2', 0],
      ],
      { more },
    );
    const { jacobian, noise } = advancedFully(model, 40);
    expect(worstError(advanced(model, 40), ROBERTSON_AFTER_40_S.next)).toBeLessThan(1e-5);
    expect(worstError(jacobian, ROBERTSON_AFTER_40_S.jacobian)).toBeLessThan(1e-4);
    // The stiff method carries noise to a low order, so it is judged against the variances.
    const expected = ROBERTSON_AFTER_40_S.noise;
    const sd = (state: number) => Math.sqrt(expected[4 * state]);
    const shares = noise.map((value, i) => Math.abs(value - expected[i]) / sd(i % 3) / sd(Math.floor(i / 3)));
    expect(Math.max(...shares)).toBeLessThan(0.02);
    expect(worstError(advanced(model, 1e11), [2.08334e-8, 8.33336e-14, 1])).toBeLessThan(5e-3);
  });

  it('resolves the Jacobian and the noise where the state itself is at rest', () => {
    const { jacobian, noise } = advancedFully(modelOf([['x', '1 - x^3', 1]], { more }), 2);
    expect(jacobian[0]).toBeCloseTo(Math.exp(-6), 6);
    expect(worstError(noise, [(0.01 * (1 - Math.exp(-12))) / 6])).toBeLessThan(1e-5);
  });

  it('gives a result that does not depend on earlier calls', () => {
    const used = fermenter();
    advancedFully(used, 1000, [0.3, 5]);
    advanced(used, 1, [NaN, 5]);
    expect(advancedFully(used, 3, [0.1, 20])).toEqual(advancedFully(fermenter(), 3, [0.1, 20]));
    expect(advanced(used, 3, [0.1, 20])).toEqual(advanced(fermenter(), 3, [0.1, 20]));
  });

  it('blames the state that runs away, or whose rate is no number', () => {
    for (const rate of ['x^2', 'log(-x)']) {
      const model = modelOf(
        [
          ['calm', '-calm + tanh(x)', 1],
          ['x', rate, 1],
        ],
        { more },
      );
      expect([...advanced(model, 2)].map(Number.isNaN)).toEqual([false, true]);
    }
  });

  it.each([0.01, 0.2, 0.37, 0.83])('ends a dose at %d of the step, beside a fast reaction', (end) => {
    const states = [
      ['dosed', `if(clock < ${end}, 1, 0)`, 1],
      ['fast', '1e5 * (dosed - fast^2)', 1],
      ['clock', '1', 0],
    ];
    expect(advanced(modelOf(states, { more }), 1)[0]).toBeCloseTo(1 + end, 4);
  });

  it('fills a tank from empty, where the slope of its outflow is infinite', () => {
    // With r = sqrt(level), the time taken is -2 (r + log(1 - r)).
    const time = -2 * (0.5 + Math.log(0.5));
    const { next, jacobian } = advancedFully(modelOf([['level', '1 - sqrt(level)', 0]], { more }), time);
    expect(next[0]).toBeCloseTo(0.25, 5);
    expect(jacobian[0]).toBeCloseTo(0.5, 3);
  });
});

it('holds a state at a threshold where its rate changes sign', () => {
  const model = modelOf([['level', '0.3 - if(level > 0, 1, 0)', 0.2]]);
  expect(Math.abs(advanced(model, 1)[0])).toBeLessThan(2e-3);
});

it('drains a tank to empty and leaves it there', () => {
  const model = modelOf([['level', '-sqrt(max(level, 0))', 1]]);
  expect(advanced(model, 1)[0]).toBeCloseTo(0.25, 5);
  expect(advanced(model, 3)[0]).toBeCloseTo(0, 6);
  expect(advancedFully(model, 3).next[0]).toBeCloseTo(0, 6);
});

it('gives up on an oscillation that is too fast to follow', () => {
  const model = modelOf([
    ['x', '1e7 * y', 1],
    ['y', '-1e7 * x^3', 0],
  ]);
  expect(advanced(model, 1).some(Number.isNaN)).toBe(true);
});

it('conserves the energy of Lorenz 96 without forcing, which is too large to unroll', () => {
  const x = (i: number) => `x${(i + 40) % 40}`;
  const model = modelOf(
    Array.from({ length: 40 }, (_, i) => [
      x(i),
      `(${x(i + 1)} - ${x(i - 2)}) * ${x(i - 1)}`,
      4 * Math.sin(i * i),
    ]),
  );
  const next = advanced(model, 0.5);
  expect(worstError(next, model.initial, 1)).toBeGreaterThan(1);
  expect(Math.hypot(...next) / Math.hypot(...model.initial)).toBeCloseTo(1, 6);
});

describe('a linear continuous model', () => {
  it('rotates exactly', () => {
    const model = modelOf(
      [
        ['x', '3 * y', 1],
        ['y', '-3 * x', 0],
      ],
      { step: 0.5 },
    );
    const { next, jacobian, noise } = advancedFully(model, 7);
    const [cos, sin] = [Math.cos(10.5), Math.sin(10.5)];
    expect(worstError([...next, ...jacobian], [cos, -sin, cos, sin, -sin, cos])).toBeLessThan(1e-13);
    expect(worstError(noise, [0.07, 0, 0, 0.07], 0.07)).toBeLessThan(1e-13);
  });

  it('integrates the noise of a double integrator', () => {
    const model = modelOf([
      ['x', 'v', 0],
      ['v', '2', 1],
    ]);
    const { next, noise } = advancedFully(model, 3, [], Float64Array.of(0, 0, 0, 1));
    expect(worstError([...next, ...noise], [12, 7, 9, 4.5, 4.5, 3])).toBeLessThan(1e-14);
  });

  it('keeps a slow mode exact beside a very fast one', () => {
    const { next, noise } = advancedFully(
      modelOf([
        ['slow', '-0.1 * slow', 1],
        ['fast', '1e9 * (2 - fast)', 0],
      ]),
      1,
    );
    const expected = [Math.exp(-0.1), 2, -0.05 * Math.expm1(-0.2), 0.01 / 2e9];
    expect(worstError([...next, noise[0], noise[3]], expected)).toBeLessThan(1e-13);
  });

  it('notices a change of input, parameter, interval or noise', () => {
    const model = modelOf([['x', 'k * u * (5 - x)', 1]], { more: 'inputs: [u]\nparameters: { k: 1 }' });
    const runs = [
      [1, 1, 1, 1],
      [1, 2, 1, 1],
      [3, 2, 1, 1],
      [3, 2, 0.1, 1],
      [3, 2, 0.1, 4],
    ];
    for (const [k, u, time, q] of runs) {
      model.parameters[0] = k;
      const decay = Math.exp(-k * u * time);
      expect(advanced(model, time, [u])[0]).toBeCloseTo(5 - 4 * decay, 13);
      expect(advancedFully(model, time, [u], Float64Array.of(q)).noise[0]).toBeCloseTo(
        (q * (1 - decay ** 2)) / (2 * k * u),
        13,
      );
    }
  });
});
