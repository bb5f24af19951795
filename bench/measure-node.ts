import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

export interface Measurement {
  seconds: number;
  /** Resident, of the whole process with its threads, in millions of bytes. */
  peakMegabytes: number;
  /** Of all its threads. */
  cpuSeconds: number;
  output: string;
}

export const SIGHTGLASS = join(import.meta.dirname, '..', 'bin', 'sightglass.js');
const REPORTER = new URL('report-peak-memory.js', import.meta.url).href;

/** Runs a script in a new Node process, and times it from start to exit. One that stays up is told to stop after a time. */
export async function measureNode(
  script: string,
  args: string[],
  stopAfterMs?: number,
): Promise<Measurement> {
  const started = performance.now();
  const child = spawn(process.execPath, ['--import', REPORTER, script, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: stopAfterMs,
  });
  const [[code, signal], [output, errors, usage]] = await Promise.all([
    once(child, 'close'),
    Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable))),
  ]);
  const seconds = (performance.now() - started) / 1000;
  if (code !== 0) throw new Error(`${[script, ...args].join(' ')} ended with ${code ?? signal}: ${errors}`);
  const { peakBytes, cpuSeconds } = JSON.parse(usage) as Record<string, number>;
  return { seconds, peakMegabytes: peakBytes / 1e6, cpuSeconds, output };
}
