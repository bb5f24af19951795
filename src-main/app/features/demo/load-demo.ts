import { rmSync } from 'node:fs';
import type { ImportResult } from '../../../../src-shared/sources/imports.ts';
import { DEMO_END_SECONDS } from '../../../engines/demo/demo-unit.ts';
import { DEMO_UNITS } from '../../../engines/demo/demo-units.ts';
import type { DemoRun } from '../../../historian/sources/watch-store.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import type { Services } from '../../runtime/services.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { tasks as loopTasks } from '../loops/tasks.ts';
import { tasks as sourceTasks } from '../sources/tasks.ts';
import { deployDemoEstimator } from './deploy-demo-estimator.ts';
import { deployDemoSensor } from './deploy-demo-sensor.ts';
import { hasDemoSettings, loadedDemo } from './queries.ts';
import { tasks } from './tasks.ts';

const MINUTE = 60_000;
const PLANT_FILE = 'Demo plant.csv';
const PARTS = 3 + DEMO_UNITS.length;

/** The job of the part that has so many before it. */
const partOf = (job: Job, done: number): Job => ({
  signal: job.signal,
  onProgress: ({ fraction, message }) => job.onProgress?.({ fraction: (done + fraction) / PARTS, message }),
});

async function withScratchFile<T>(
  services: Services,
  name: string,
  work: (file: SourceFile) => Promise<T>,
): Promise<T> {
  const path = services.files.scratchPath();
  try {
    return await work({ path, name });
  } finally {
    rmSync(path, { force: true });
  }
}

async function importLoopList(services: Services): Promise<string[]> {
  if (await services.read(hasDemoSettings)) return [];
  return withScratchFile(services, 'Demo loop list.csv', async (file) => {
    await services.workers.run(tasks.writeListFile, file);
    const list = { file, options: {}, skipUnknown: true };
    const { warnings } = await services.workers.run(loopTasks.importLoopList, list);
    services.changed('loops');
    return warnings;
  });
}

function importPlant(services: Services, run: DemoRun, job: Job): Promise<ImportResult> {
  return withScratchFile(services, PLANT_FILE, async (file) => {
    await services.workers.run(tasks.writeDemoFile, { file, ...run }, partOf(job, 0));
    // In one batch, or the review would start without the list, and raise events for the shutdown.
    return services.ingest.batch({ job: partOf(job, 1), isUnattended: false }, async (store) => {
      const result = await store(sourceTasks.importFile, { file, options: {} });
      await services.write('watches', 'saveDemoRun', run);
      return { ...result, warnings: [...result.warnings, ...(await importLoopList(services))] };
    });
  });
}

function importUnit(services: Services, index: number, run: DemoRun, job: Job): Promise<ImportResult> {
  return withScratchFile(services, `Demo ${DEMO_UNITS[index].name}.csv`, async (file) => {
    await services.workers.run(tasks.writeUnitFile, { file, index, ...run }, { signal: job.signal });
    return services.ingest.store(sourceTasks.importFile, { file, options: {} }, job);
  });
}

/**
 * The demo plant takes the same road as real exports: it is written to files, and those are imported. A part that is
 * already there is left as it is.
 */
async function loadParts(services: Services, seed: number, job: Job): Promise<ImportResult> {
  const loaded = await services.read(loadedDemo);
  const origin = Math.floor(Date.now() / MINUTE) * MINUTE - DEMO_END_SECONDS * 1000;
  const run = { seed: loaded?.seed ?? seed, origin: loaded?.origin ?? origin };
  const results = loaded ? [] : [await importPlant(services, run, job)];
  for (const [index, unit] of DEMO_UNITS.entries()) {
    const isThere = await services.read(({ tags }) => unit.tags.some(({ name }) => tags.findByAnyName(name)));
    if (!loaded || !isThere) results.push(await importUnit(services, index, run, partOf(job, 2 + index)));
  }
  await deployDemoSensor(services, run.seed, run.origin + DEMO_END_SECONDS * 1000, partOf(job, PARTS - 1));
  await deployDemoEstimator(services, { signal: job.signal });
  return {
    file: PLANT_FILE,
    tags: results.reduce((sum, { tags }) => sum + tags, 0),
    samples: results.reduce((sum, { samples }) => sum + samples, 0),
    warnings: results.flatMap(({ warnings }) => warnings),
    alreadyImported: results.length === 0,
  };
}

const lastLoads = new WeakMap<Services, Promise<unknown>>();

/** One load at a time, since a page that is reloaded meanwhile offers the button again. */
export function loadDemo(services: Services, seed: number, job: Job): Promise<ImportResult> {
  const load = Promise.allSettled([lastLoads.get(services)]).then(() => loadParts(services, seed, job));
  lastLoads.set(services, load);
  return load;
}
