import { rmSync } from 'node:fs';
import type { ImportResult } from '../../../src-shared/imports.ts';
import { DEMO_SAMPLES, DEMO_STEP_SECONDS } from '../../engines/demo/demo-plant.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';
import { importFile } from './import-file.ts';

const MINUTE = 60_000;

/** The demo plant takes the same road as a real export: it is written to a file, and that file is imported. */
export async function loadDemo(services: Services, seed: number, job: Job): Promise<ImportResult> {
  const file = { path: services.files.scratchPath(), name: 'Demo plant.csv' };
  const half = (start: number): Job => ({
    signal: job.signal,
    onProgress: ({ fraction, message }) => job.onProgress?.({ fraction: start + fraction / 2, message }),
  });
  try {
    const end = Math.floor(Date.now() / MINUTE) * MINUTE;
    const run = { seed, origin: end - (DEMO_SAMPLES - 1) * DEMO_STEP_SECONDS * 1000 };
    await services.workers.compute('writeDemoFile', { file, ...run }, half(0));
    const result = await importFile(services, { file, options: {} }, half(0.5));
    await services.workers.write('saveDemoRun', run);
    return result;
  } finally {
    rmSync(file.path, { force: true });
  }
}
