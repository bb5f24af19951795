import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';

function packageRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : packageRoot(dirname(folder));
}

const root = packageRoot(import.meta.dirname);
const runsFromSource = import.meta.filename.endsWith('.ts');

/** Where the product's own files are, whether it runs from its build or, in tests, from its source. */
export const installation = {
  /** By a desktop installer, whose executable cannot be run as Node. */
  isPackaged: basename(root) === 'app.asar.unpacked',
  packageFile: join(root, 'package.json'),
  migrations: join(root, 'migrations'),
  examples: join(root, 'examples'),
  models: join(root, 'examples', 'models'),
  renderer: join(root, 'out', 'renderer'),
  preload: join(root, 'out', 'preload', 'preload.cjs'),
  cli: join(root, runsFromSource ? 'src-main/hosts/cli/main.ts' : 'out/main/cli.js'),
  worker: join(root, runsFromSource ? 'src-main/app/registry/worker.ts' : 'out/main/worker.js'),
  readAheadWorker: join(root, runsFromSource ? 'src-main/import/ahead/worker.ts' : 'out/main/ahead.js'),
  opcUaWorker: join(root, runsFromSource ? 'src-main/opcua/worker.ts' : 'out/main/opcua.js'),
};

export const productVersion = (): string =>
  (JSON.parse(readFileSync(installation.packageFile, 'utf8')) as { version: string }).version;

/** The build puts it in, since the source is not installed. */
declare const BUILT_DIAGNOSIS_METHOD: string | undefined;
let method = typeof BUILT_DIAGNOSIS_METHOD === 'string' ? BUILT_DIAGNOSIS_METHOD : undefined;

/** A hash of all the code and weights that judge a loop. A stored verdict under another hash is stale. */
export function diagnosisMethod(): string {
  if (method) return method;
  const hash = createHash('sha1');
  for (const engine of [
    'alignment',
    'control',
    'expressions',
    'loops',
    'numerics',
    'performance',
    'plant',
    'simd',
  ]) {
    const folder = join(root, 'src-main', 'engines', engine);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.(ts|json)$/.test(name),
    );
    for (const name of files.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return (method = hash.digest('hex').slice(0, 12));
}

export function userDataFolder(): string {
  const { LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Sightglass');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Sightglass');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'sightglass');
}

/** The window and the command line share it. */
export function defaultDatabase(): string {
  const { SIGHTGLASS_DB, APPDATA } = process.env;
  if (SIGHTGLASS_DB) return SIGHTGLASS_DB;
  // Version 0.1.0 used the roaming folder, which is often on a share. A database there comes first, so that one
  // start while the share is away cannot hide it for good.
  const roaming = join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Sightglass', 'sightglass.db');
  return process.platform === 'win32' && existsSync(roaming)
    ? roaming
    : join(userDataFolder(), 'sightglass.db');
}
