import { describe, expect, it } from 'vitest';
import { matchHere } from '../../../bench/reservoir/studies.ts';
import { readStudy } from '../../../src-main/app/features/reservoir/reading/read-study.ts';
import { RandomStream } from '../../../src-main/engines/numerics/random-stream.ts';
import { measurementsOf } from '../../../src-main/engines/reservoir/matching/measurements.ts';
import { screen } from '../../../src-main/engines/reservoir/matching/screening.ts';
import { FLOOD, studyFolder } from '../../support/studies.ts';

describe('screening', () => {
  const DAYS = 20;
  const decline = (level) => Float64Array.from({ length: DAYS }, (_, day) => level * Math.exp(-day / 40));
  /** Levels of 100 ± 10, measured to within 1. */
  const prior = [90, 110, 90, 110].map(decline);

  function screened(change, { level = 105, noise = 1, seed = 1, days = DAYS, alpha = undefined } = {}) {
    const stream = new RandomStream(seed);
    const observed = decline(level)
      .slice(0, days)
      .map((value, day) => change(value + noise * stream.normal(), day));
    const study = { variables: [{ sd: 1, relative: 0 }], observed, alpha };
    return screen(study, measurementsOf(study, observed), prior);
  }
  const on = (days, wrong) => (value, day) => (days.includes(day) ? wrong(value) : value);

  it('draws ERT’s line at alpha times the sum of the two deviations', () => {
    const beyond = (level, alpha?) =>
      screened((value) => value, { level, noise: 0, days: 1, alpha }).uncovered;
    expect([beyond(132.9), beyond(133.1), beyond(66.9), beyond(133.1, 4)]).toEqual([[], [0], [0], []]);
  });

  it.each([
    ['a lost decimal point', [7], (value) => 10 * value],
    ['a first value', [0], () => 0],
    ['a last value', [19], () => -999],
    ['values apart', [2, 4, 15], (value) => value / 10],
    ['a gauge that was off for a while', [8, 9, 10, 11], () => 0],
    ['a value that the prior covers, but no member could pass through', [12], (value) => value - 14],
    ['two such in a row', [5, 6], (value) => value - 16],
    ['nothing in a sound history', [], null],
  ])('finds %s', (_, days, wrong) => {
    for (const seed of [1, 2, 3, 4, 5])
      expect(screened(on(days, wrong), { seed })).toEqual({ outliers: days, uncovered: [] });
  });

  it.each([
    ['a level that the prior lacks', (value) => 3 * value],
    ['a drift out of its reach and back', (value, day) => value + 35 * Math.sin((Math.PI * day) / DAYS)],
    ['a late change that lasts', (value, day) => (day >= 18 ? 0 : value)],
    ['every other value', (value, day) => (day % 2 ? 0 : value)],
  ])('does not leave out %s', (_, change) => {
    const { outliers, uncovered } = screened(change);
    expect(outliers).toEqual([]);
    expect(uncovered.length).toBeGreaterThan(1);
  });

  it('finds a wrong value in a history that the prior misses altogether', () => {
    expect(
      screened(
        on([9], () => 3000),
        { level: 300 },
      ).outliers,
    ).toEqual([9]);
  });

  it('does not trim noise that is larger than stated', () => {
    const counts = [1, 2, 3, 4, 5].map(
      (seed) => screened((value) => value, { noise: 4, seed }).outliers.length,
    );
    expect(counts.reduce((a, b) => a + b)).toBeLessThan(4);
  });
});

describe('the verdict on a flood', () => {
  const variables = [
    { name: 'West.oilRate', sd: 0.2 },
    { name: 'Inj.pressure', sd: 3 },
  ];
  function flood(changes = {}, days = { to: 1200, every: 100 }) {
    const observations = { days, noise: true, variables };
    const method = { type: 'es-mda', members: 30, steps: 4 };
    const folder = studyFolder({ observations, method, ...changes });
    return readStudy({ path: `${folder}/study.yaml`, name: 'study.yaml', reach: 'anywhere' }).study;
  }
  let sound;

  /** As if measured, with the pressures changed. */
  function measured(change, changes = {}) {
    sound ??= matchHere(flood(), 2);
    const [rates, pressures] = sound.variables.map(({ observed }) => observed);
    const rows = pressures.flatMap(({ day, value }, at) => [rates[at].value, change(value, day)]);
    return matchHere({ ...flood(changes), truth: null, observed: Float64Array.from(rows) }, 2);
  }

  it('is a match without a wrong value, which is named', () => {
    const { verdict, outliers, r2 } = measured((value, day) => (day === 700 ? 10 * value : value));
    expect(outliers).toMatchObject([{ variable: 'Inj.pressure', day: 700, isKept: false }]);
    expect(outliers[0].matched / outliers[0].value).toBeCloseTo(0.1, 2);
    expect([verdict.state, r2.after]).toEqual(['matched', expect.closeTo(sound.r2.after, 1)]);
  });

  it('is a match only in part if a stretch had to be left out', () => {
    const { verdict } = measured((value, day) => (day >= 500 && day <= 700 ? 0 : value));
    expect(verdict).toMatchObject({ state: 'partial', advice: expect.stringContaining('from day 500') });
  });

  it('is a failure if the prior cannot explain the history', () => {
    const prior = { ...FLOOD.prior, median: 5, variance: 0.05 };
    expect(measured((value) => value, { prior })).toMatchObject({
      outliers: [],
      verdict: {
        state: 'unmatched',
        advice: expect.stringMatching(/cannot explain.*Inj.pressure on 12 days/),
      },
    });
  });

  it('is a match within the errors of a history that hardly varies, whatever its R2', () => {
    const { verdict, r2, misfit, warnings } = matchHere(flood({}, { to: 20, every: 2 }), 2);
    expect(r2.after).toBeLessThan(0.5);
    expect([verdict.state, misfit.after, warnings]).toEqual(['matched', expect.closeTo(1.1, 0), []]);
  });

  it('warns when few members collapse', () => {
    const { warnings } = matchHere(flood({ method: { type: 'es-mda', members: 4, steps: 8 } }), 2);
    expect(warnings.join()).toContain('collapsed');
  });
});
