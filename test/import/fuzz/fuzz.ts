import { Worker } from 'node:worker_threads';

const HEAP_MB = 512;

/**
 * Gives a reader `count` mutated files in a worker, and returns what became of each: `read`, `refused`, or a fault.
 * It stops at a file that hangs the worker or kills it.
 */
export function fuzz(job, watchdogMs = 60_000): Promise<string[]> {
  const outcomes: string[] = [];
  const worker = new Worker(new URL('fuzz-worker.ts', import.meta.url), {
    workerData: job,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  const watchdog = setTimeout(() => {
    outcomes.push('hang');
    void worker.terminate();
  }, watchdogMs);
  worker.on('message', (outcome) => {
    outcomes.push(outcome);
    watchdog.refresh();
  });
  worker.on('error', (error) => outcomes.push(String(error)));
  return new Promise((resolve) =>
    worker.on('exit', () => {
      clearTimeout(watchdog);
      resolve(outcomes);
    }),
  );
}
