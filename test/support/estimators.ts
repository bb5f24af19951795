import { readFileSync } from 'node:fs';
import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { openApp } from './app.ts';
import { plantCsv, timeOf } from './sensors.ts';

export const TANK = `name: Tank
timeUnit: min
step: 1
parameters: { keep: { value: 0.9, sd: 0.05, drift: 1.0e-8 } }
inputs: [feed]
states:
  level: { next: keep * level + feed, initial: 10, variance: 4, unit: m }
outputs:
  meter: { value: level }
  lab: { value: level }
processNoise: [0.04]
measurementNoise: [0.25, 0.01]
`;

/** The tank without its lab. */
export const METERED_TANK = TANK.replace(/ {2}lab: .*\n/, '').replace('[0.25, 0.01]', '[0.25]');

const random = createRandom(11);
const draws = Array.from({ length: 12_000 }, () => [random.normal(), random.normal(), random.normal()]);
export const feed = (row) => (Math.floor(row / 40) % 2 ? 1.5 : 1);
const levels = [10];
draws.forEach(([noise], row) => levels.push(0.9 * levels[row] + feed(row) + 0.2 * noise));
export const level = (row) => levels[row];
export const meter = (row) => levels[row] + 0.5 * draws[row][1];
export const lab = (row) => (row % 25 === 0 ? levels[row] + 0.1 * draws[row][2] : '');

/** The scalar Kalman filter of the tank, by hand. */
export function tankByHand(rows, measure = (row) => [meter(row), lab(row)]) {
  let [mean, variance, logLikelihood] = [10, 4, 0];
  return Array.from({ length: rows }, (_, row) => {
    if (row > 0) [mean, variance] = [0.9 * mean + feed(row - 1), 0.81 * variance + 0.04];
    const predicted = mean;
    measure(row).forEach((value, i) => {
      if (value === '') return;
      const [error, spread] = [value - mean, variance + [0.25, 0.01][i]];
      logLikelihood -= (Math.log(2 * Math.PI * spread) + error ** 2 / spread) / 2;
      [mean, variance] = [mean + (variance / spread) * error, variance * (1 - variance / spread)];
    });
    return { mean, deviation: Math.sqrt(variance), predicted, logLikelihood };
  });
}

export const BINDINGS = [
  { name: 'feed', tag: 'Feed' },
  { name: 'meter', tag: 'Meter' },
  { name: 'lab', tag: 'Lab' },
];

export const tankCsv = (from, to, columns: object = { Feed: feed, Meter: meter }) =>
  plantCsv(from, to, columns);

/** Lab values, each as a row and a value. */
export const labCsv = (...values) =>
  `time,Lab\n${values.map(([row, value]) => `${new Date(timeOf(row)).toISOString()},${value}\n`).join('')}`;

export function readTable(path) {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
}

export function openTank(opened = openApp()) {
  const { app } = opened;
  const deploy = async (more = {}) =>
    (
      await app.call('estimators.deploy', {
        name: 'Tank',
        text: TANK,
        bindings: BINDINGS,
        settings: {},
        ...more,
      })
    ).id;
  const written = async (tag = 'Tank.level.EST') => {
    const path = app.files.scratchPath();
    await app.call('tags.export', { fileId: app.files.grant('write', path).id, tags: [tag] });
    return readTable(path).map((row) => Object.values(row));
  };
  const events = async () => (await app.call('events.list', {})).reverse();
  return { ...opened, deploy, written, events, get: (id) => app.call('estimators.get', { id }) };
}
