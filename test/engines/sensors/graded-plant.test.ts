import { describe, expect, it } from 'vitest';
import { driftingPlant, YEAR_ROWS } from '../../../bench/accuracy/drifting-plant.ts';
import { gradedPlant, RUNS_WHEN } from '../../../bench/accuracy/graded-plant.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';
import { runSensor } from '../../../src-main/engines/sensors/running/run-sensor.ts';
import { rankInputs } from '../../../src-main/engines/sensors/training/rank-inputs.ts';
import { trainSensor } from '../../../src-main/engines/sensors/training/train-sensor.ts';
import { recipe } from '../../../src-shared/sensors/training.ts';

const [HOUR, YEAR] = [3_600_000, 365 * 86_400_000];
const plant = gradedPlant(1);
const { times } = plant.inputs[0];
const NO_LABS = { times: new Float64Array(), values: new Float64Array() };

function train(settings = {}, data = plant) {
  const given = recipe.parse({
    target: 'T95',
    inputs: data.inputs.map(({ name }) => name),
    runsWhen: RUNS_WHEN,
    method: 'ridge',
    ...settings,
  });
  const { report, sensors } = trainSensor(data, given, { random: createRandom(1), report() {} });
  const at = report.candidates.findIndex(({ method }) => method === report.chosen);
  const { audit } = report.candidates[at];
  return {
    report,
    audit,
    sensor: sensors[at],
    effectOf: (name) => audit.effects.find(({ input }) => input === name),
  };
}

function run(sensor, data = plant, labs = NO_LABS) {
  const inputs = sensor.inputs.map(({ name }) => data.inputs.find((input) => input.name === name));
  const [start, to] = [data.inputs[0].times[0], data.inputs[0].times.at(-1)];
  return runSensor(sensor, { ...data, inputs, labs }, { start, from: start, to, labDelayMs: 0 });
}

const changed = (name, change, data = plant) => ({
  ...data,
  inputs: data.inputs.map((input) => (input.name === name ? { ...input, ...change(input) } : input)),
});

describe('a plant with grades and shutdowns', () => {
  const { sensor, audit, effectOf, report } = train({ method: 'auto' });

  it('gives each gain within its interval, from the last four hours', () => {
    expect(report.chosen).toBe('ridge');
    for (const [name, truth] of Object.entries({ ...plant.gains, GRADE: plant.gradeEffect })) {
      const { gain, interval, timing, category } = effectOf(name);
      const wanted = category?.label === 'LIGHT' ? -truth : truth;
      expect(interval[0] < wanted && wanted < interval[1], name).toBe(true);
      expect(Math.abs(gain - wanted), name).toBeLessThanOrEqual(0.15 * Math.abs(truth));
      expect(timing?.reachMs ?? 0).toBeLessThanOrEqual(4 * HOUR);
    }
  });

  it('gives no number while it is stopped, and the truth otherwise', () => {
    const result = run(sensor);
    const estimates = Array.from(times, (time) => result.at(time));
    expect(estimates.map(({ state }) => Number(state === 'idle'))).toEqual([...plant.stopped]);
    expect(estimates.filter(({ value }, k) => plant.stopped[k] && value !== null)).toEqual([]);
    const errors = estimates.flatMap(({ value }, k) => (value === null ? [] : [value - plant.truth[k]]));
    expect(errors.length).toBeGreaterThan(0.8 * times.length);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.5);
  });

  it('has an equation that gives its estimate', () => {
    const [first, ...terms] = audit.equation.lines.slice(0, -1);
    const result = run(sensor);
    for (const row of [500, 6000, times.length - 1]) {
      const total = terms.reduce(
        (sum, line) => {
          const [, sign, weight, name, label, from = 0, to = from] =
            /([+-]) (\S+) \* .*\{(\w+)\}(?: == "(\w+)"\))?(?:, (\d+))?(?:, (\d+))?/.exec(line);
          const { values, labels } = plant.inputs.find((input) => input.name === name);
          const past = [...values.subarray(row - to / 300, row - from / 300 + 1)].map((value) =>
            label ? Number(labels[value] === label) : value,
          );
          return sum + (Number(sign + weight) * past.reduce((a, b) => a + b)) / past.length;
        },
        Number(first.split('=')[1]),
      );
      expect(total).toBeCloseTo(result.at(times[row]).value, 4);
    }
  });

  it('explains the functions that its equation uses, and no other', () => {
    const { lines, key } = audit.equation;
    const named = (text) => [...new Set(text.match(/DELAY|AVERAGE/g))].sort();
    expect(named(key)).toEqual(named(lines.join()));
  });

  it('calls a grade that it never saw extrapolating, however the known ones are spelled', () => {
    const stateWith = (labels) =>
      run(
        sensor,
        changed('GRADE', () => ({ labels })),
      ).at(times[500]);
    expect(stateWith([' light', 'Heavy '])).toEqual(run(sensor).at(times[500]));
    expect(stateWith(['SOUR', 'SWEET'])).toMatchObject({ state: 'extrapolating', input: 'GRADE' });
  });

  it('uses a lab value only once it was reported', () => {
    const labs = {
      times: times.slice(500, 501),
      values: Float64Array.of(plant.truth[500] + 1),
      reportedAt: times.slice(560, 561),
    };
    const result = run(sensor, plant, labs);
    expect(result.at(times[559]).bias).toBe(0);
    expect(result.at(times[560]).bias).toBeGreaterThan(0);
  });
});

it('notices a shutdown with no running condition, and not one failed instrument', () => {
  const { sensor, report } = train({ runsWhen: undefined });
  expect(report.warnings.join()).toMatch(/taken for a shutdown/);
  expect(run(sensor).at(times[plant.stopped.indexOf(1) + 10])).toMatchObject({ state: 'idle', value: null });
  const failed = changed('TOP', ({ values }) => ({
    values: values.map((value, k) => (k > 490 ? value / 10 : value)),
  }));
  expect(run(sensor, failed).at(times[500])).toMatchObject({ state: 'extrapolating', input: 'TOP' });
});

it('leaves out samples that the lab took in a shutdown, and keeps them out of its range', () => {
  const rows = [...times.keys()].filter((k) => k % 96 === 72);
  const target = {
    ...plant.target,
    times: Float64Array.from(rows, (k) => times[k]),
    values: Float64Array.from(rows, (k) => (plant.stopped[k] ? 60 : plant.truth[k])),
  };
  const { sensor, report } = train({ runsWhen: undefined }, { ...plant, target });
  expect(report.leftOut.filter(({ reason }) => reason === 'stopped')).toHaveLength(
    rows.filter((k) => plant.stopped[k]).length,
  );
  expect(sensor.inputs.find(({ name }) => name === 'TOP').low).toBeGreaterThan(110);
  expect(run(sensor).at(times[plant.stopped.indexOf(1) + 10]).state).toBe('idle');
});

it('keeps to a longest lag, a sign and a clamp', () => {
  const against = plant.gains.REFLUX > 0 ? '-' : '+';
  const signs = [
    { input: 'REFLUX', sign: against },
    { input: 'TOP', sign: plant.gains.TOP > 0 ? '+' : '-' },
  ];
  const { sensor, effectOf, report } = train({ maxLagMs: HOUR / 2, signs, clamp: { low: null, high: 171 } });
  expect(Math.max(...sensor.members[0].terms.map(({ last }) => last * sensor.stepMs))).toBeLessThanOrEqual(
    HOUR / 2,
  );
  expect(effectOf('REFLUX').gain).toBe(0);
  expect(effectOf('TOP').gain * plant.gains.TOP).toBeGreaterThan(0);
  expect(report.warnings.join()).toMatch(/"REFLUX" acts against the sign.*outside the clamps/);
  const result = run(sensor);
  expect(Math.max(...Array.from(times, (time) => result.at(time).upper ?? 0))).toBe(171);
});

it('says why each lab value was left out, and loses none to an input that it drops', () => {
  const inStop = times[plant.stopped.indexOf(1) + 20];
  const labs = [...plant.target.times].map((time, i) => [
    time,
    i === 5 ? NaN : plant.target.values[i] + (i === 60 ? 40 : 0),
  ]);
  const all = [...labs, [inStop, 20], [times[0] - HOUR, 170]].sort(([a], [b]) => a - b);
  const target = {
    ...plant.target,
    times: Float64Array.from(all, ([time]) => time),
    values: Float64Array.from(all, ([, value]) => value),
  };
  const patchy = changed('AMBIENT', ({ values }) => ({
    values: values.map((value, k) => (k > 9000 ? NaN : value)),
  }));
  const excluded = [{ from: labs[9][0] - 1, to: labs[9][0] + 1 }];
  const { report, sensor } = train({ excluded }, { ...patchy, target });
  expect(
    report.leftOut.filter(({ reason }) => reason !== 'no-past').map(({ time, reason }) => [time, reason]),
  ).toEqual(
    [
      [times[0] - HOUR, 'no-inputs'],
      [labs[5][0], 'not-measured'],
      [labs[9][0], 'bad-period'],
      [inStop, 'stopped'],
      [labs[60][0], 'outlier'],
    ].sort(([a], [b]) => a - b),
  );
  expect(sensor.training.labValues).toBe(labs.length - 3);
});

it('takes its step and its work from the data, when campaigns or a stray row lie years apart', () => {
  const moved = (series) => ({
    ...series,
    times: series.times.map((time) => time - (time === times[0] ? 10 : time < times[6000] ? 4 : 0) * YEAR),
  });
  const inputs = plant.inputs.map(moved);
  const apart = {
    ...plant,
    inputs,
    target: moved(plant.target),
    conditionTags: new Map([['FEED', { ...inputs[0], labels: null }]]),
  };
  const { sensor, report, effectOf } = train({}, apart);
  expect(sensor.stepMs).toBe(300_000);
  expect(report.warnings.join()).toMatch(/A row dated 2016-.* lies \d+ d from the rest/);
  expect(effectOf('TOP').gain / plant.gains.TOP).toBeCloseTo(1, 1);
  const result = run(sensor, apart);
  expect(result.times.length).toBeLessThan((0.3 * 10 * YEAR) / sensor.stepMs);
  for (const row of [500, times.length - 1])
    expect(result.at(inputs[0].times[row]).value).toBeCloseTo(run(sensor).at(times[row]).value, 6);
});

it('suggests inputs by what each adds: one that says nothing alone, and not a twin', () => {
  const [feed, top] = plant.inputs;
  const mixed = { ...top, name: 'MIXED', values: top.values.map((value, k) => value + 3 * feed.values[k]) };
  const rows = [...times.keys()].filter((k) => k % 96 === 0 && !plant.stopped[k]);
  const target = {
    times: Float64Array.from(rows, (k) => times[k]),
    values: Float64Array.from(rows, (k) => 3 * feed.values[k] + 4 * top.values[k]),
  };
  const inputs = [plant.inputs[4], mixed, { ...mixed, name: 'TWIN' }, feed];
  const advised = rankInputs(target, inputs).filter(({ isAdvised }) => isAdvised);
  expect(advised.map(({ index }) => inputs[index].name)).toEqual(['MIXED', 'FEED']);
});

it('does not explain a slow drift by inputs from weeks before', () => {
  const drifting = driftingPlant(7019, 1);
  const range = { from: 0, to: drifting.target.times[YEAR_ROWS] };
  const { audit } = train({ target: 'y', runsWhen: undefined, range }, drifting);
  expect(Math.max(...audit.effects.map(({ timing }) => timing?.reachMs ?? 0))).toBeLessThanOrEqual(8 * HOUR);
});
