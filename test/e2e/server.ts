import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '../..');

/** Runs the built app's browser host on a free port. */
export async function startServer(database, ...flags) {
  const command = [join(ROOT, 'bin/sightglass.js'), 'serve', '--db', database, '--port', '0', ...flags];
  // Each server and each of its threads would compile the build anew.
  const env = { ...process.env, NODE_COMPILE_CACHE: join(ROOT, 'node_modules/.cache/node') };
  const child = spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    const [code] = await exited;
    return code;
  }
  for await (const line of createInterface(child.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+\/\?token=\S+/.exec(line)?.[0];
    if (address) return { address, stop };
  }
  throw new Error('The server ended without printing its address.');
}
