import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { openApp } from './app.ts';

const START = Date.UTC(2024, 0, 1);
export const timeOf = (row) => START + row * 60_000;

const random = createRandom(5);
const draws = Array.from({ length: 3000 }, () => [random.normal(), random.normal(), random.normal()]);

/** A plant with a known answer: a row a minute, and a lab value in every tenth. */
export const flow = (row) => 10 + 2 * Math.sin(row / 17) + 0.2 * draws[row][0];
export const heat = (row) => 50 + 3 * Math.sin(row / 7) + 0.2 * draws[row][1];
export const purity = (row) => 2 * flow(row) + 0.5 * heat(row);
export const lab = (row) => (row % 10 === 0 ? purity(row) + 0.1 * draws[row][2] : '');

export function plantCsv(from, to, columns: object = { Flow: flow, Heat: heat, 'Purity [%]': lab }) {
  const lines = Array.from({ length: to - from }, (_, i) => [
    new Date(timeOf(from + i)).toISOString(),
    ...Object.values(columns).map((valueAt) => valueAt(from + i)),
  ]);
  return `time,${Object.keys(columns)}\n${lines.join('\n')}\n`;
}

/** The states that a sensor has written, oldest first. */
export async function statesOf(app, tag) {
  const [{ labels, values }] = await app.call('tags.trend', { tags: [tag], pixels: 8000 });
  return values.map((code) => labels[code]);
}

export async function deploy(app, { recipe = {}, ...deployment } = {}) {
  const { trainingId } = await app.call('sensors.train', {
    recipe: { target: 'Purity', inputs: ['Flow', 'Heat'], method: 'ridge', ...recipe },
  });
  const defaults = { name: 'Top', method: 'ridge', specification: { low: null, high: null } };
  return (await app.call('sensors.deploy', { trainingId, ...defaults, ...deployment })).id;
}

/** An app with rows 0 to 599, and a sensor named Top that is deployed on them. */
export async function openDeployed(deployment = {}, opened = openApp()) {
  const { app, importText } = opened;
  await importText(plantCsv(0, 600));
  const id = await deploy(app, deployment);
  const events = async () => (await app.call('events.list', {})).reverse();
  return { ...opened, id, events, sensor: () => app.call('sensors.get', { id }) };
}
