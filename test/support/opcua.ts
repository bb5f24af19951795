import { expect, onTestFinished } from 'vitest';
import { Historian } from '../../src-main/historian/historian.ts';
import { toSampleValue } from '../../src-shared/series/samples.ts';
import { scratchFolder } from './scratch.ts';
import { startUaServer } from '../../scripts/opcua/ua-server.ts';

export const STEP_MS = 100;
export const PATIENTLY = { timeout: 60_000, interval: 100 };

/** A server that stops with the test. By default its plant began a minute ago. */
export async function uaServer(options = {}) {
  const server = await startUaServer({ folder: scratchFolder(), origin: Date.now() - 60_000, ...options });
  onTestFinished(() => server.kill());
  return server;
}

export const nodesFor = (...tags) => tags.map((tag) => ({ node: `ns=2;s=${tag}`, tag }));

/** A tag's samples as `[k, value]`, where k counts the server's steps. */
export function stepsOf(database, { options }, name) {
  return Historian.readOnce(database, ({ tags, samples }) => {
    const tag = tags.findByAnyName(name);
    if (!tag) return [];
    const { times, values } = samples.read(tag.id, { from: -Infinity, to: Infinity });
    return Array.from(times, (time, i) => [
      (time - options.origin) / options.stepMs,
      toSampleValue(values[i], tag.labels),
    ]);
  });
}

/** Waits until the tag has a sample from after this moment. */
export async function untilLive(database, server, name) {
  const now = (Date.now() - server.options.origin) / server.options.stepMs;
  await expect.poll(() => stepsOf(database, server, name).at(-1)?.[0] ?? 0, PATIENTLY).toBeGreaterThan(now);
}
