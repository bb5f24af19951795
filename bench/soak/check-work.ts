// A batch that is quietly skipped costs nothing, so every figure of the soak rests on these checks.
import { DEMO_LOOPS } from '../../src-main/engines/demo/demo-plant.ts';
import { DAY_MS } from '../../src-shared/loops/performance.ts';
import type { LiveUnit } from './live-unit.ts';
import type { MeasuredApp } from './start-app.ts';

/** A sensor steps on a grid of its own. */
const MOST_LAG_MS = 5 * 60_000;
/** Enough to show that the loops were really judged. Their accuracy has benchmarks of its own. */
const LEAST_SHARE_FOUND = 0.5;

const storedSamples = async (app: MeasuredApp): Promise<number> =>
  (await app.call('tags.list', {}))
    .filter(({ name }) => !/\.(EST|LOWER|UPPER|BIAS|STATE)$/.test(name))
    .reduce((sum, { count }) => sum + count, 0);

export async function checkSamples(app: MeasuredApp, exported: number): Promise<void> {
  const [{ failedCount, files }] = await app.call('folders.list', {});
  if (failedCount > 0) throw new Error(`A file failed: ${files[0].problem}`);
  const stored = await storedSamples(app);
  if (stored !== exported) throw new Error(`${stored} of ${exported} samples are stored.`);
}

/** Runs the scheduled work, and returns how many of the plant's samples went. */
export async function checkExpiry(
  app: MeasuredApp,
  now: number,
  day: number,
  keptDays: number,
): Promise<number> {
  const before = await storedSamples(app);
  await app.runScheduled(now);
  for (const { id, name, dataRange } of await app.call('loops.list', {})) {
    const spanDays = Math.round((dataRange.to - dataRange.from) / DAY_MS);
    if (spanDays < Math.min(day, keptDays) || spanDays > keptDays + 1)
      throw new Error(`${name} has ${spanDays} days of samples.`);
    const { days } = await app.call('loops.history', { id });
    if (days.length !== day) throw new Error(`${name} has figures for ${days.length} of ${day} days.`);
  }
  return before - (await storedSamples(app));
}

export async function checkEstimates(app: MeasuredApp, units: LiveUnit[]): Promise<void> {
  const sensors = await app.call('sensors.list', {});
  const estimators = (await app.call('estimators.list', {})).map((one) => ({
    ...one,
    tags: one.states[0].tags,
  }));
  for (const { name, latest } of units) {
    const source = [...sensors, ...estimators].find((one) => one.name === name);
    if (!source || source.problem !== null) throw new Error(`${name} does not run: ${source?.problem}`);
    const range = { from: latest - MOST_LAG_MS, to: latest };
    const [{ times, values }] = await app.call('tags.trend', {
      tags: [source.tags.value],
      range,
      pixels: 100,
    });
    if (!times.some((time, i) => time >= range.from && Number.isFinite(values[i])))
      throw new Error(`${name} has no current estimate.`);
  }
}

export async function checkVerdicts(app: MeasuredApp, loops: number, latest: number): Promise<void> {
  const listed = await app.call('loops.list', {});
  const judged = listed.filter(({ verdict, latestDay }) => verdict && latestDay?.to === latest);
  if (judged.length !== loops) throw new Error(`${judged.length} of ${loops} loops have a current verdict.`);
  const stickyNames = DEMO_LOOPS.filter(({ finding }) => finding === 'sticky-valve').map(({ name }) => name);
  const sticky = judged.filter(({ name }) => stickyNames.includes(name.replace(/\d\d/, '')));
  const found = sticky.filter(({ verdict }) => verdict?.cause === 'stiction');
  if (!(found.length / sticky.length >= LEAST_SHARE_FOUND))
    throw new Error(`${found.length} of ${sticky.length} sticky valves were found.`);
}
