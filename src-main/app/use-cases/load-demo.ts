import { rmSync } from 'node:fs';
import type { ImportResult } from '../../../src-shared/imports.ts';
import { DEMO_END_SECONDS } from '../../engines/demo/demo-extruder.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';
import { deployDemoSensor } from './deploy-demo-sensor.ts';
import { importFile } from './import-file.ts';

const MINUTE = 60_000;
const PARTS = 5;

/** The demo plant takes the same road as real exports: it is written to files, and those are imported. */
export async function loadDemo(services: Services, seed: number, job: Job): Promise<ImportResult> {
  const [file, extruderFile] = ['Demo plant.csv', 'Demo extruder.csv'].map((name) => ({
    path: services.files.scratchPath(),
    name,
  }));
  const part = (done: number): Job => ({
    signal: job.signal,
    onProgress: ({ fraction, message }) => job.onProgress?.({ fraction: (done + fraction) / PARTS, message }),
  });
  try {
    const end = Math.floor(Date.now() / MINUTE) * MINUTE;
    const run = { seed, origin: end - DEMO_END_SECONDS * 1000 };
    await services.workers.compute('writeDemoFile', { file, ...run }, part(0));
    await services.workers.compute('writeExtruderFile', { file: extruderFile, ...run }, part(1));
    const result = await importFile(services, { file, options: {} }, part(2));
    await services.workers.write('saveDemoRun', run);
    const extruder = await importFile(services, { file: extruderFile, options: {} }, part(3));
    await deployDemoSensor(services, seed, end, part(4));
    return {
      ...result,
      tags: result.tags + extruder.tags,
      samples: result.samples + extruder.samples,
      warnings: [...result.warnings, ...extruder.warnings],
    };
  } finally {
    for (const { path } of [file, extruderFile]) rmSync(path, { force: true });
  }
}
