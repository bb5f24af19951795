import { describe, expect, test } from 'vitest';
import { diagnoseLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import * as thesis from '../support/thesis-loops.ts';

const SEEDS = [1, 2, 3, 4, 5];
const diagnose = (setup, seed, model, noise) =>
  diagnoseLoop(thesis.thesisRecord(setup, seed, noise), { model });
const trapezoidWidth = ({ evidence }) => evidence.valve.fits.find(({ shape }) => shape === 'trapezoid').width;
const error = (estimate, truth) => Math.abs(estimate / truth - 1);

describe.each(['known', 'identified'])('with the %s model', (source) => {
  const run = (setup, seed, noise) =>
    diagnose(setup, seed, source === 'known' ? setup.process : undefined, noise);

  test.each(SEEDS)('S = 4, J = 2 on the integrator is sized within a tenth (seed %i)', (seed) => {
    const diagnosis = run(thesis.stickyIntegrator(), seed);
    expect(diagnosis.verdict.cause).toBe('stiction');
    expect(diagnosis.evidence.valve.fits[0].shape).toBe('trapezoid');
    expect(error(diagnosis.verdict.stictionPercent, 4)).toBeLessThan(0.1);
    expect(error(trapezoidWidth(diagnosis), 4)).toBeLessThan(0.1);
  });

  test.each(SEEDS)('the sinusoidal disturbance draws an ellipse (seed %i)', (seed) => {
    const { verdict, evidence } = run(thesis.DISTURBED, seed);
    expect(verdict).toMatchObject({ cause: 'disturbance', stiction: 'no' });
    expect(error(verdict.periodSeconds, (2 * Math.PI) / 0.05)).toBeLessThan(0.02);
    expect(evidence.valve.fits[0].shape).toBe('ellipse');
  });

  test.each(SEEDS)('the disturbance is not stiction with the noise on the state either (seed %i)', (seed) => {
    expect(run(thesis.DISTURBED, seed, thesis.ON_STATE).verdict.stiction).toBe('no');
  });

  test.each(SEEDS)('neither tuning of Table 4.2 is stiction, wherever the noise enters (seed %i)', (seed) => {
    for (const setup of [thesis.TIGHT_INTEGRATOR, thesis.TIGHT_FOPDT]) {
      for (const noise of [thesis.ON_PV, thesis.ON_STATE])
        expect(run(setup, seed, noise).verdict.stiction).toBe('no');
    }
  });

  test.each(SEEDS)(
    "Table 4.2's first-order loop rings from its tuning, and draws a line (seed %i)",
    (seed) => {
      const { verdict, evidence } = run(thesis.TIGHT_FOPDT, seed, thesis.ON_STATE);
      expect(verdict.cause).toBe('tuning');
      expect(evidence.valve.fits[0].shape).toBe('line');
    },
  );

  // As printed, its closed-loop poles are real (0.89 and 0.56), so it cannot cycle.
  test.each(SEEDS)(
    "Table 4.2's integrator cycles from its tuning once it has dead time (seed %i)",
    (seed) => {
      expect(run(thesis.TIGHT_INTEGRATOR, seed, thesis.ON_STATE).verdict.cause).toBe('none');
      const late = { ...thesis.TIGHT_INTEGRATOR, process: { ...thesis.INTEGRATOR, delaySeconds: 2 } };
      expect(run(late, seed, thesis.ON_STATE).verdict.cause).toBe('tuning');
    },
  );
});

const BANDS = Array.from({ length: 16 }, (_, i) => 2.5 + i / 2);

test.each(BANDS)("with Table 4.1's mismatch, S = %f is sized within a fifth", (band) => {
  for (const seed of [1, 2]) {
    const diagnosis = diagnose(thesis.stickyFopdt(band), seed, thesis.MISMATCHED_FOPDT);
    expect(diagnosis.evidence.valve.model).toEqual(thesis.MISMATCHED_FOPDT);
    expect(error(trapezoidWidth(diagnosis), band)).toBeLessThan(0.2);
    expect(error(diagnosis.verdict.stictionPercent, band)).toBeLessThan(0.2);
  }
});

test.each([0.9, 0.8, 0.7])(
  "a model gain of %f for the integrator's 1 keeps the error under 15 in 100",
  (gain) => {
    const diagnosis = diagnose(thesis.stickyIntegrator(), 1, { ...thesis.INTEGRATOR, gain });
    expect(error(trapezoidWidth(diagnosis), 4)).toBeLessThan(0.15);
  },
);
