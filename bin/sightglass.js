#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// better-sqlite3 crashes on anything older.
const OLDEST_NODE = 22;

const cli = new URL('../out/main/cli.js', import.meta.url);

/** The Node that npm installed with the package, if it could. */
function bundledNode() {
  try {
    const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
    return [join(folder, 'bin', 'node.exe'), join(folder, 'bin', 'node')].find(existsSync);
  } catch {
    return undefined;
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(cli)) fail('Sightglass is not built yet. Run "npm install".');

// Each thread would otherwise compile the same code at every start. Node's own choice of folder is shared by all users.
const caches = process.env.LOCALAPPDATA || process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
process.env.NODE_COMPILE_CACHE ??= join(caches, 'sightglass', 'compiled');

if (Number.parseInt(process.versions.node) >= OLDEST_NODE) {
  module.enableCompileCache?.();
  await import(cli.href);
} else {
  const node = bundledNode() ?? fail(`Sightglass needs Node.js ${OLDEST_NODE} or newer.`);
  // The channel closes if this process is killed outright, and the child then stops too.
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  // Windows gives Ctrl-C to the child as well, and any signal sent there would end it with no tidying up.
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', ({ code }) =>
    fail(`${node} cannot be started (${code}). Install Node.js ${OLDEST_NODE} or newer.`),
  );
  child.on('exit', (code) => process.exit(code ?? 1));
}
