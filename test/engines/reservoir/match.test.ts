import { deserialize, serialize } from 'node:v8';
import { describe, expect, it } from 'vitest';
import { matchResult } from '../../../src-main/engines/reservoir/matching/match-result.ts';
import {
  advanceMatch,
  pendingTasks,
  startMatch,
} from '../../../src-main/engines/reservoir/matching/match.ts';
import { scoreMember } from '../../../src-main/engines/reservoir/matching/member-scores.ts';
import { gaspariCohn } from '../../../src-main/engines/reservoir/matching/update-fields.ts';
import { judgeMatch } from '../../../src-main/engines/reservoir/matching/verdict.ts';

const variable = (name, i, sd = 1) => ({ name, unit: null, sd, relative: 0, at: { i } });

/** Cells that are independent, with log-permeabilities of mean 0 and variance 1. */
function studyWith(method, changes = {}) {
  return {
    ...{
      name: 'Toy',
      cores: [],
      truth: null,
      wells: [],
      hasNoisyTruth: false,
      simulator: { type: 'external' },
    },
    grid: { cells: [10, 1, 1], size: [1, 1, 1], porosity: 0.2 },
    prior: { median: 1, variance: 1, range: [1, 1, 1], angle: 0 },
    variables: [variable('left', 1), variable('right', 10)],
    ...{ matchDays: [1, 2, 3], reportDays: [1, 2, 3, 4], observed: Float64Array.of(2, -1, 1, NaN, 3, -2) },
    method: { type: 'enkf', members: 40, passes: 1, steps: 4, parameterNoise: 0, regions: [], ...method },
    ...changes,
  };
}

/** It measures the two end cells' logarithms, so the posterior is Gaussian and known. */
const linear = ({ permeability, days }) => ({
  values: Float64Array.from(days.flatMap(() => [Math.log(permeability[0]), Math.log(permeability[9])])),
  state: permeability,
});

function run(study, simulate = linear, between = (state) => state) {
  let state = startMatch(study, 1, () => undefined);
  for (let tasks; (tasks = pendingTasks(study, state)).length > 0;)
    state = between(advanceMatch(study, state, tasks.map(simulate)));
  return state;
}

describe.each([
  ['enkf', 1],
  ['enkf', 2],
  ['es-mda', 1],
])('%s in %d passes', (type, passes) => {
  it("gives Bayes's posterior for a linear simulator", () => {
    const { mean, spread } = run(studyWith({ type, passes, members: 4000 })).maps.at(-1);
    expect([mean[0], spread[0] ** 2, mean[9], spread[9] ** 2]).toEqual(
      [6 / 4, 1 / 4, -3 / 3, 1 / 3].map((value) => expect.closeTo(value, 1)),
    );
  });

  it('carries on from any stored state with the same result', () => {
    const study = studyWith({ type, passes, parameterNoise: 1e-4 });
    expect(
      matchResult(
        study,
        run(study, linear, (state) => deserialize(serialize(state))),
      ),
    ).toEqual(matchResult(study, run(study)));
  });
});

it('gives the same update among the members as among the observations', () => {
  // Twenty measurements of variance 20 say what one of variance 1 does.
  const [many, one] = [20, 1].map((days) => {
    const matchDays = Array.from({ length: days }, (_, day) => day + 1);
    const variables = [variable('left', 1, Math.sqrt(days)), variable('right', 10, Math.sqrt(days))];
    const observed = Float64Array.from(matchDays.flatMap(() => [2, -1]));
    return run(
      studyWith(
        { type: 'es-mda', steps: 1, members: 8 },
        { matchDays, reportDays: matchDays, variables, observed },
      ),
    ).maps[1].mean;
  });
  many.forEach((value, cell) => expect(value).toBeCloseTo(one[cell], 5));
});

it('confirms each update from the day before it, with the new permeability', () => {
  const seen = [];
  run(studyWith({}), (task) => {
    if (task.member === 1) seen.push(task);
    return linear(task);
  });
  expect(seen.map(({ start, days }) => `${start?.day ?? 0}-${days.at(-1)}`)).toEqual([
    '0-4',
    '0-1',
    '0-1',
    '1-2',
    '1-2',
    '2-3',
    '0-4',
  ]);
  expect(seen[2].permeability).not.toEqual(seen[1].permeability);
  expect(seen[3].start.state).toEqual(seen[2].permeability);
});

it('updates a region from its own variables, and nothing beyond the distance', () => {
  const hasMoved = (method) => {
    const { maps } = run(studyWith(method));
    return [...maps[0].mean].map((value, cell) => Number(value !== maps.at(-1).mean[cell])).join('');
  };
  expect(hasMoved({ regions: [{ i: [2, 4], variables: [] }] })).toBe('1000111111');
  expect(hasMoved({ distance: [3, 1, 1] })).toBe('1110000111');
  expect([0, 0.5, 0.999].map(gaspariCohn)).toEqual([1, expect.closeTo(5 / 24, 12), expect.closeTo(0, 8)]);
});

it('keeps cores and bounds through noise and updates', () => {
  const study = studyWith({ parameterNoise: 0.1 }, { cores: [{ cell: 4, permeability: 2 }] });
  const { members } = run({ ...study, prior: { ...study.prior, bounds: [0.5, 3] } });
  expect(new Set(members.map(({ field }) => field[4]))).toEqual(new Set([Math.log(2)]));
  expect(Math.max(...members.flatMap(({ field }) => [...field]))).toBe(Math.log(3));
});

it('drops and reports a member that fails, and stops when most do', () => {
  const study = studyWith({});
  const failing = (task) => (task.member === 7 && task.start ? { failure: 'It hung.' } : linear(task));
  const { members, dropped } = matchResult(study, run(study, failing));
  expect([members.length, dropped]).toEqual([
    39,
    [{ member: 7, stage: 'Update 2 of 3', reason: 'It hung.' }],
  ]);
  expect(() => run(study, (task) => (task.member > 5 ? { failure: 'No licence.' } : linear(task)))).toThrow(
    /Only 5 of 40.*No licence/,
  );
});

it('scores a member by equations 6.20 to 6.22', () => {
  const measurements = [
    [0, 0, 1],
    [1, 0, 3],
    [0, 1, 10],
    [1, 1, 20],
  ].map(([day, at, value]) => ({ day, variable: at, value, sd: 2 }));
  const score = scoreMember(
    studyWith({}, { matchDays: [1, 2] }),
    measurements,
    Float64Array.of(2, 10, 3, 15, 0, 0, 0, 0),
  );
  expect(score).toEqual({ wmse: (1 / 4 + 25 / 4) / 2, r2: (1 - 1 / 2 + (1 - 25 / 50)) / 2 });
});

it('tells which observations carry information, and which repeat another', () => {
  const variables = [variable('rate', 1, 0.1), variable('total', 1), variable('steady', 10)];
  const study = studyWith({ members: 4000 }, { variables, observed: new Float64Array(9) });
  const simulate = ({ permeability, days }) => ({
    values: Float64Array.from(days.flatMap(() => [1, 30, 0].map((by) => by * Math.log(permeability[0])))),
    state: null,
  });
  const [rate, total, steady] = matchResult(study, run(study, simulate)).variables;
  expect([rate.information / 10, rate.repeats, total.repeats.name, steady.information]).toEqual([
    expect.closeTo(1, 1),
    null,
    'rate',
    0,
  ]);
});

it('warns that a history of one day has no R2', () => {
  const warningsOf = (study) => matchResult(study, run(study)).warnings.join();
  const oneDay = { matchDays: [1], observed: Float64Array.of(2, -1) };
  expect(warningsOf(studyWith({}, oneDay))).toContain('R² is not defined');
  expect(warningsOf(studyWith({}))).not.toContain('R² is not defined');
});

function judged(after, changes = {}, worst = after) {
  const observed = [{ day: 1, value: 0, sd: 1 }];
  const variables = [{ name: 'rate', misfit: worst, observed, uncovered: [], posterior: { p50: [0] } }];
  const scores = { misfit: { before: 9, after }, r2: { before: 0, after: 0.99 }, outliers: [] };
  return judgeMatch({ days: [1], variables, ...scores, ...changes });
}

it('judges by the misfit, by the worst variable and by the forecast', () => {
  const forecast = (before, after) => ({ forecastError: { before, after } });
  expect(
    [judged(1.2), judged(3), judged(8), judged(NaN), judged(1.2, {}, 4.5)].map(({ state }) => state),
  ).toEqual(['matched', 'partial', 'unmatched', 'unmatched', 'partial']);
  expect([judged(1, forecast(2, 3)).state, judged(1, forecast(0.2, 0.3)).state]).toEqual([
    'overfitted',
    'matched',
  ]);
});

it('says so when the map got worse, however good the match', () => {
  const adviceAt = (after) => judged(1, { permeabilityError: { before: 1, after } }).advice;
  expect(adviceAt(1.5)).toContain('further from the truth');
  expect(adviceAt(0.5)).not.toContain('further from the truth');
});

it('reads a state that was saved before there was screening', () => {
  const study = studyWith({});
  const state = run(study);
  const older = { ...state, kept: undefined, screening: undefined };
  expect(matchResult(study, older)).toEqual(matchResult(study, state));
});
