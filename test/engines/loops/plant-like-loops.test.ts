import { beforeAll, describe, expect, test } from 'vitest';
import { DISGUISES } from '../../../bench/diagnosis/disguises.ts';
import { diagnoseLoop, judgeLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { drawCase } from '../../../scripts/training/cases/random-case.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { median } from '../../../src-main/engines/numerics/statistics.ts';
import { expectWellFormed } from '../support/well-formed.ts';

/** Training takes its seeds from 0. */
const casesOf = (cause, count) =>
  Array.from({ length: count }, (_, i) => drawCase(createRandom(1_000_000 + i), cause));
const shareOf = (items, holds) => items.filter(holds).length / items.length;

// Feedback alone hardly tells a mild resonance from a load that swings, so those two are often confused.
test.each(['none', 'tuning', 'disturbance', 'saturation', 'quantisation', 'sensor'])(
  '%s is told from the other causes, and seldom blamed on the valve',
  (cause) => {
    const verdicts = casesOf(cause, 25).map(({ record }) => judgeLoop(record));
    expect(shareOf(verdicts, (verdict) => verdict.cause === cause)).toBeGreaterThanOrEqual(
      ['tuning', 'disturbance'].includes(cause) ? 0.65 : 0.75,
    );
    expect(shareOf(verdicts, (verdict) => verdict.stiction === 'yes')).toBeLessThanOrEqual(0.16);
  },
);

describe('sticky valves', () => {
  let cases;
  beforeAll(() => {
    cases = casesOf('stiction', 100).map((drawn) => ({ ...drawn, verdict: judgeLoop(drawn.record) }));
  });

  test('are found and sized, within intervals that hold the truth', () => {
    const found = cases.filter(({ verdict }) => verdict.stiction === 'yes');
    const holds = ([low, high], value) => value >= low && value <= high;
    expect(found.length).toBeGreaterThanOrEqual(75);
    expect(
      median(found.map(({ verdict, stiction }) => Math.abs(verdict.stictionPercent / stiction.band - 1))),
    ).toBeLessThan(0.2);
    expect(
      shareOf(found, ({ verdict, stiction }) => holds(verdict.stictionInterval, stiction.band)),
    ).toBeGreaterThan(0.75);
    expect(
      shareOf(
        found.filter(({ verdict }) => verdict.cause === 'stiction'),
        ({ verdict, stiction }) => holds(verdict.slipJumpInterval, stiction.slipJump),
      ),
    ).toBeGreaterThan(0.75);
  });

  test.each(Object.entries(DISGUISES))('keep a clear verdict with %s', (_, disguise) => {
    const clear = cases.filter(({ verdict }) => verdict.probability > 0.9).slice(0, 15);
    expect(clear.map(({ record }) => judgeLoop(disguise(record)).stiction)).toEqual(Array(15).fill('yes'));
  });

  test('are all found from a logged position, and sized although their bands vary', () => {
    const diagnoses = cases.slice(0, 20).map(({ record, position }) => diagnoseLoop({ ...record, position }));
    diagnoses.forEach(expectWellFormed);
    const errors = diagnoses.map(({ verdict }, i) =>
      Math.abs(verdict.stictionPercent / cases[i].stiction.band - 1),
    );
    expect(diagnoses.map(({ verdict }) => verdict.stiction)).toEqual(Array(20).fill('yes'));
    expect(median(errors)).toBeLessThan(0.2);
    expect(diagnoses[0].evidence.loggedValve.x.length).toBeGreaterThan(50);
  });
});
