import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const LAUNCHER = join(import.meta.dirname, '../../bin/sightglass.js');

/** Runs the built command line. */
export function sightglass(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    // Playwright sets it, and Node warns on stderr where the user has set NO_COLOR.
    env: { ...process.env, FORCE_COLOR: undefined },
  });
  return { status, stdout, stderr };
}

export function sightglassJson(...args) {
  const { status, stdout, stderr } = sightglass(...args, '--json');
  if (status !== 0 || stderr !== '') throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
