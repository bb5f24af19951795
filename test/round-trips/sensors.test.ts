import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { readSensorFile } from '../../src-main/import/sensors/sensor-file.ts';
import { biasRule, FITTED_METHODS, KERNELS } from '../../src-shared/sensors/sensor-file.ts';
import { recipe as recipeSchema, SENSOR_METHODS } from '../../src-shared/sensors/training.ts';
import { readPath } from '../support/reading.ts';
import { flow, heat, plantCsv, purity, timeOf } from '../support/sensors.ts';
import { rms, rowsFrom, sharedApp } from './support.ts';

const { app, newPath, fileOf, read, write } = sharedApp();

const [TRAINED, ROWS] = [130, 190];
const random = createRandom(3);
const noise = rowsFrom(0, ROWS).map(() => random.normal());
/** None in the last rows: a running sensor uses a lab value as soon as it has it, and a prediction only later. */
const measured = (row) => (row < ROWS - 10 ? purity(row) + 0.1 * noise[row] : '');
const INPUTS = { Flow: flow, Heat: heat };
const PLANT = { ...INPUTS, Purity: measured };
const FORMULA = { text: 'a * Flow + b * Heat' };
/** Purity's own deviation is about 3. */
const TOLERANCE = 0.5;

/** Also checks that the reader drops nothing. */
function opened(path) {
  const sensor = readSensorFile({ path, name: 'sensor.json' });
  expect(sensor).toEqual(JSON.parse(readFileSync(path, 'utf8')));
  return sensor;
}

async function train(recipe, csv = plantCsv(0, TRAINED, PLANT), more = {}) {
  const path = newPath('sensor.json');
  const report = await app.call('files.trainSensor', {
    ...{ fileId: read(fileOf(csv)), outId: write(path), ...more },
    recipe: { target: 'Purity', ...recipe },
  });
  const sensor = opened(path);
  expect(sensor.method).toBe(report.chosen);
  return { path, sensor };
}

/** What `sensor predict` wrote, as the importer reads it. */
async function predict(path, csv = plantCsv(0, ROWS, INPUTS)) {
  const out = newPath('predicted.csv');
  const scores = await app.call('files.predict', {
    sensorId: read(path),
    fileId: read(fileOf(csv)),
    outId: write(out),
  });
  return { scores, ...readPath(out) };
}

const laterError = ({ predicted }, truth = purity) => {
  const later = predicted.slice(TRAINED - ROWS);
  return rms(rowsFrom(TRAINED, ROWS).map((row, i) => later[i] - truth(row)));
};

let imported = 0;
async function importSensor(path) {
  const { id } = await app.call('sensors.import', { fileId: read(path), name: `Copy${++imported}` });
  const live = await app.call('sensors.get', { id });
  await app.call('sensors.remove', { id });
  return live;
}

/** Both readers take the file, know the plant on rows that training did not see, and agree. */
async function expectUsable(path) {
  expect(laterError((await predict(path)).values)).toBeLessThan(TOLERANCE);
  const { values } = await predict(path, plantCsv(0, ROWS, PLANT));
  const live = await importSensor(path);
  expect(live).toMatchObject({ problem: null, latest: { time: timeOf(ROWS - 1) } });
  expect(live.latest.value).toBeCloseTo(values.predicted.at(-1), 3);
  return live;
}

beforeAll(() => app.call('imports.add', { fileId: read(fileOf(plantCsv(0, ROWS, PLANT))) }));

describe('a sensor that was trained on a file', () => {
  const switches = [false, true].flatMap((log) => [false, true].map((dynamic) => ({ log, dynamic })));

  it.each(SENSOR_METHODS.flatMap((method) => switches.map((on) => ({ method, ...on }))))(
    'predicts and imports: $method, log $log, dynamic $dynamic',
    async ({ method, log, dynamic }) => {
      const formula = method === 'formula' ? FORMULA : undefined;
      const { path, sensor } = await train({ method, log, dynamic, formula });
      expect(sensor.target.log).toBe(log);
      if (method !== 'auto') expect(sensor.method).toBe(method === 'svr' && dynamic ? 'narx' : method);
      await expectUsable(path);
    },
  );

  it.each(['svr', 'narx'].flatMap((method) => KERNELS.map((kernel) => [method, kernel])))(
    'predicts and imports: %s with the %s kernel',
    async (method, kernel) => {
      const { path, sensor } = await train({ method, svr: { kernel } });
      for (const { regressor } of sensor.members) expect(regressor.curve.svr.kernel.type).toBe(kernel);
      await expectUsable(path);
    },
  );

  const BIAS_RULES = [{ mode: 'auto' }, { mode: 'off' }, { mode: 'schedule', everyMs: 600_000 }];
  const SVR_SETTINGS = { cost: 10, epsilon: 0.02, gamma: 0.05 };
  const OPTIONS = [
    { inputs: ['Heat', 'Flow'] },
    { range: { from: timeOf(10), to: timeOf(TRAINED - 1) } },
    { excluded: [{ from: timeOf(50), to: timeOf(59) }] },
    { labDelayMs: 300_000 },
    { runsWhen: '{Flow} > -1000', maxLagMs: 1_200_000, clamp: { low: -1000, high: null } },
    { signs: [{ input: 'Flow', sign: '+' }] },
    ...BIAS_RULES.map((bias) => ({ bias })),
    ...Object.entries(SVR_SETTINGS).map(([name, value]) => ({ method: 'svr', svr: { [name]: value } })),
    { method: 'narx', svr: SVR_SETTINGS },
    { method: 'auto', formula: FORMULA },
    {
      method: 'formula',
      formula: {
        text: 'a * F ^ n + b * Heat',
        aliases: [{ name: 'F', input: 'Flow' }],
        guesses: [{ name: 'n', value: 1.1 }],
      },
    },
  ];

  it('has a case here for every option', () => {
    const keysOf = (objects) => new Set(objects.flatMap((object) => Object.keys(object ?? {})));
    const { shape } = recipeSchema;
    expect(keysOf([{ target: 'Purity' }, ...switches, ...OPTIONS])).toEqual(keysOf([shape]));
    expect(keysOf([{ kernel: KERNELS }, SVR_SETTINGS])).toEqual(keysOf([shape.svr.unwrap().shape]));
    expect(keysOf(OPTIONS.map(({ formula }) => formula))).toEqual(keysOf([shape.formula.unwrap().shape]));
    expect(BIAS_RULES.map(({ mode }) => mode).sort()).toEqual(
      biasRule.options.map((rule) => rule.shape.mode.value).sort(),
    );
  });

  it.each(OPTIONS)('predicts, imports, and keeps its option: %j', async (option) => {
    const { path, sensor } = await train({ method: 'ridge', ...option });
    expect(sensor).toMatchObject({
      recipe: option,
      bias: option.bias ?? { mode: 'auto' },
      labDelayMs: option.labDelayMs ?? 0,
    });
    const live = await expectUsable(path);
    expect(live.bias).toEqual(sensor.bias);
    // A range may lie outside the data of the plant that imports it.
    expect(live.versions[0].recipe).toEqual({ ...sensor.recipe, range: undefined });
  });

  it('predicts and imports when its lab values came in a file of their own', async () => {
    const labs = fileOf(plantCsv(0, TRAINED, { Purity: (row) => (row % 3 ? '' : measured(row)) }));
    const { path, sensor } = await train({}, plantCsv(0, TRAINED, INPUTS), { labFileId: read(labs) });
    expect(sensor.labIntervalMs).toBe(180_000);
    await expectUsable(path);
  });

  // JSON has no NaN or Infinity, and the reader wants variances and scales above zero.
  const valve = (row) => Math.floor(row / 9) % 2;
  const AWKWARD = {
    'no noise at all': { truth: purity, noisy: false },
    'an input that never moves': { truth: purity, inputs: { ...INPUTS, Spare: () => 4 } },
    'an input that is on or off': { truth: (row) => 40 + 6 * valve(row), inputs: { Valve: valve } },
    'tiny values': { truth: purity, scale: 1e-12 },
    'huge values': { truth: purity, scale: 1e12 },
  };
  it.each(Object.keys(AWKWARD))('predicts after training on data with %s', async (name) => {
    const { truth, inputs = INPUTS, noisy = true, scale = 1 } = AWKWARD[name];
    const Purity = (row) => scale * (truth(row) + (noisy ? 0.1 * noise[row] : 0));
    for (const method of SENSOR_METHODS.filter((known) => !['auto', 'formula'].includes(known))) {
      const { path } = await train({ method }, plantCsv(0, TRAINED, { ...inputs, Purity }));
      const { values } = await predict(path, plantCsv(0, ROWS, inputs));
      expect(laterError(values, (row) => scale * truth(row)) / scale, method).toBeLessThan(TOLERANCE);
    }
  });
});

describe.each([false, true])('a candidate that was deployed and exported, log %s', (log) => {
  let trainings;
  beforeAll(async () => {
    const range = { from: timeOf(0), to: timeOf(TRAINED - 1) };
    const train = (more) =>
      app.call('sensors.train', {
        recipe: { target: 'Purity', inputs: ['Flow', 'Heat'], log, range, ...more },
      });
    // A model average is a candidate only if the best methods are close and yet differ, which a slightly wrong formula brings about.
    const formula = { text: `a * Flow ^ ${log ? 2 : 1.2} + b * Heat + c` };
    trainings = [await train({ dynamic: true, formula: FORMULA }), await train({ formula })];
  });

  it.each(FITTED_METHODS)('predicts and imports as it ran before: %s', async (method) => {
    const [name, specification] = [`${method} ${log}`, { low: 30, high: null }];
    const { trainingId } = trainings.find(({ report }) =>
      report.candidates.some((one) => one.method === method),
    );
    const { id } = await app.call('sensors.deploy', { trainingId, method, name, specification });
    const { latest } = await app.call('sensors.get', { id });
    const path = newPath('exported.json');
    await app.call('sensors.export', { id, fileId: write(path) });
    await app.call('sensors.remove', { id });

    expect(opened(path)).toMatchObject({ name, method, target: { log } });
    expect(await expectUsable(path)).toMatchObject({ specification, latest });
  });
});

it('gives the importer every column of a prediction', async () => {
  const { path } = await train({ method: 'ridge' });
  const upset = (row) => ({ 150: 'Bad', 170: 100 })[row] ?? flow(row);
  const { samples, values, warnings } = await predict(path, plantCsv(0, ROWS, { ...INPUTS, Flow: upset }));
  expect([Object.keys(values), warnings]).toEqual([
    ['predicted', 'lower', 'upper', 'extrapolating', 'state'],
    [],
  ]);
  expect(samples.state.map(([time]) => Date.parse(time))).toEqual(rowsFrom(0, ROWS).map(timeOf));
  expect([140, 150, 170].map((row) => [values.state[row], values.extrapolating[row]])).toEqual([
    ['good', 0],
    // To the importer, the word `bad` is a bad sample.
    [null, 0],
    ['extrapolating', 1],
  ]);
});
