import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXTRUDER } from '../../src-main/engines/demo/demo-extruder.ts';
import { FERMENTER } from '../../src-main/engines/demo/demo-fermenter.ts';
import { DEMO_STEP_SECONDS } from '../../src-main/engines/demo/demo-plant.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { checkEstimates, checkExpiry, checkSamples, checkVerdicts } from './check-work.ts';
import { LiveUnit } from './live-unit.ts';
import { BATCH_ROWS, LoopExports } from './loop-exports.ts';
import { BATCH_HOURS, BATCHES_PER_DAY, type BatchCost, type SoakPlan } from './plan.ts';
import { startApp } from './start-app.ts';

const BATCH_MS = BATCH_HOURS * 3_600_000;
const START = Date.UTC(2026, 2, 16);

/** Plays the plant into a watched folder, a batch at a time, and checks after each that the app did its work. */
export async function* runPlant(plan: SoakPlan, folder: string): AsyncGenerator<BatchCost> {
  const watched = join(folder, 'exports');
  mkdirSync(watched);
  const loopExports = new LoopExports(plan.loops);
  const units = [
    ...indexes(0, plan.sensors).map((i) => new LiveUnit(EXTRUDER, i + 1, watched, START)),
    ...indexes(0, plan.estimators).map((i) => new LiveUnit(FERMENTER, i + 1, watched, START)),
  ];
  const app = startApp(join(folder, 'plant.db'));
  const { keptDays } = plan;
  let [loopSamples, expired] = [0, 0];

  async function exportBatch(batch: number, end: number): Promise<void> {
    const { csv, tags } = loopExports.next(end - BATCH_MS);
    const path = join(watched, `loops ${batch}.csv`);
    writeFileSync(path, csv);
    utimesSync(path, end / 1000, end / 1000);
    loopSamples += tags * BATCH_ROWS;
    for (const unit of units) await unit.exportUpTo(end);
  }

  async function review(end: number): Promise<number> {
    const { reviewed, seconds } = await app.review();
    if (reviewed !== plan.loops) throw new Error(`The review took ${reviewed} of ${plan.loops} loops.`);
    await checkVerdicts(app, plan.loops, end - 1000 * DEMO_STEP_SECONDS);
    return seconds;
  }

  try {
    await app.watch(watched);
    for (const unit of units) await unit.exportUpTo(START);
    await app.takeBatch(START);
    for (const unit of units) await unit.deploy(app);
    if (keptDays) {
      await app.call('retention.set', { days: keptDays });
      await app.writeTo(folder);
    }
    // Training is no part of any batch.
    await app.peakMegabytes();

    for (let batch = 1; batch <= plan.days * BATCHES_PER_DAY; batch++) {
      const end = START + batch * BATCH_MS;
      await exportBatch(batch, end);
      const taken = await app.takeBatch(end);
      await checkSamples(app, loopSamples - expired + units.reduce((sum, { samples }) => sum + samples, 0));
      await checkEstimates(app, units);
      const reviewSeconds = plan.reviewedDays.includes(batch / BATCHES_PER_DAY) ? await review(end) : 0;
      const day = Math.ceil(batch / BATCHES_PER_DAY);
      if (keptDays && batch % BATCHES_PER_DAY === 0) expired += await checkExpiry(app, end, day, keptDays);
      const databaseMegabytes = (await app.call('storage.status', {})).bytes / 1e6;
      yield { day, ...taken, reviewSeconds, peakMegabytes: await app.peakMegabytes(), databaseMegabytes };
    }
  } finally {
    await app.close();
  }
}
