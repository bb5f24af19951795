// Installs Sightglass as a user would, from its tarball and from a git URL, and tries what each gives.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const ROOT = dirname(import.meta.dirname);
const NOT_SOURCE = ['.git', 'node_modules', 'out', 'dist', 'test-results', 'playwright-report'];
const CYCLE_SECONDS = 60;
const GIVE_UP_MS = 10 * 60_000;
/** A git URL installs every build tool anew, which takes minutes. */
const triesGit = !process.env.CI || Boolean(process.env.SIGHTGLASS_THOROUGH);

// The Node that runs npm is the user's, which may be older than the one that runs this script.
const { npm_node_execpath: usersNode = '', npm_execpath: npmScript = '', PATH = '' } = process.env;
assert(usersNode && npmScript, 'Run this as "npm run test:install".');

// npm has put the checkout's programs on the path, and they would hide one that the package lacks.
process.env.PATH = PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, timeout: GIVE_UP_MS })).stdout;
}
const npm = (cwd: string, ...args: string[]): Promise<string> => run(cwd, usersNode, npmScript, ...args);

/** Builds happen in a copy, so that they leave the checkout's `out/` alone. */
async function commitCopy(copy: string): Promise<void> {
  await cp(ROOT, copy, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative(ROOT, path)) });
  const settings = ['user.name=Check', 'user.email=check@example.invalid', 'commit.gpgsign=false'];
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(copy, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Copy');
}

async function pack(copy: string): Promise<string> {
  await symlink(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const lines = (await npm(copy, 'pack')).trim().split('\n');
  return join(copy, lines[lines.length - 1]);
}

async function checkDiagnosis(home: string): Promise<void> {
  const rows = Array.from({ length: 20 * CYCLE_SECONDS }, (_, second) => {
    const phase = (2 * Math.PI * second) / CYCLE_SECONDS;
    return `${second},50,${50 + Math.sin(phase)},${40 + Math.cos(phase)}`;
  });
  const file = join(home, 'débit 1.csv');
  await writeFile(file, ['time,sp,pv,op', ...rows].join('\n'));
  const output = await npm(home, 'exec', '--no', '--', 'sightglass', 'diagnose', file, '--json');
  const [{ loop, oscillating, periodSeconds }] = JSON.parse(output).loops;
  assert.deepEqual([loop, oscillating, Math.round(periodSeconds)], ['débit 1', true, CYCLE_SECONDS]);
}

async function checkScreens(address: URL): Promise<void> {
  async function get(path: string): Promise<string> {
    const response = await fetch(new URL(path + address.search, address));
    assert.equal(response.status, 200, `${path} is not served.`);
    return response.text();
  }
  const page = await get('/');
  assert.match(page, /<title>Sightglass/);
  const assets = page.match(/assets\/[\w.-]+/g) ?? assert.fail('The page loads no script.');
  await Promise.all(assets.map(get));
}

async function checkServing(home: string): Promise<void> {
  const launcher = join(home, 'node_modules', 'sightglass', 'bin', 'sightglass.js');
  const server = spawn(usersNode, [launcher, 'serve'], { cwd: home, timeout: GIVE_UP_MS });
  const [closed, errors] = [once(server, 'close'), text(server.stderr)];
  try {
    for await (const line of createInterface(server.stdout)) {
      if (line.startsWith('http:')) return await checkScreens(new URL(line));
    }
    assert.fail(`The server gave no address. ${await errors}`);
  } finally {
    server.kill();
    server.stdout.resume();
    await closed;
  }
}

async function checkInstall(home: string, source: string): Promise<void> {
  await mkdir(home);
  await writeFile(join(home, 'package.json'), '{}');
  await npm(home, 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  await checkDiagnosis(home);
  await checkServing(home);
}

const folder = await realpath(await mkdtemp(join(tmpdir(), 'sightglass installé ')));
process.env.SIGHTGLASS_DB = join(folder, 'données', 'plant.db');
try {
  const copy = join(folder, 'source');
  await commitCopy(copy);
  // Both must end before their folder is removed.
  const results = await Promise.allSettled([
    pack(copy).then((tarball) => checkInstall(join(folder, 'from a tarball'), tarball)),
    triesGit && checkInstall(join(folder, 'from a git URL'), `git+${pathToFileURL(copy).href}`),
  ]);
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  console.log(
    `Installed from a tarball${triesGit ? ' and from a git URL' : ''}, Sightglass diagnoses a file and serves its screens.`,
  );
} finally {
  await rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
