import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { hasAsyncua, startUaServer } from '../../scripts/opcua/ua-server.ts';
import { LAUNCHER, sightglassJson } from '../support/cli.ts';
import { TWO_LOOPS_LIST, twoLoops } from '../support/loops-to-retune.ts';
import { FLOOD, floodText } from '../support/study-files.ts';

/** Objects whose keys are the user's own names. */
const NAMED_BY_USER = ['tags', 'parameters'];

function fieldsOf(value, path) {
  if (value === null) return [];
  if (Array.isArray(value))
    return value.length ? value.flatMap((item) => fieldsOf(item, `${path}[]`)) : [`${path}[]`];
  if (typeof value !== 'object') return [`${path} ${typeof value}`];
  const isNamed = NAMED_BY_USER.some((key) => path.endsWith(`.${key}`));
  return Object.entries(value).flatMap(([key, field]) => {
    const inner = `${path}.${isNamed ? 'NAME' : key}`;
    return field === null ? [inner] : fieldsOf(field, inner);
  });
}

/** In the order in which they can run on one database. A word with a dot is a file. */
const RUNS = {
  inspect: 'loops.csv --samples',
  import: 'loops.csv',
  tags: '',
  imports: '',
  export: '--out export.csv',
  diagnose: '',
  retune: 'loops.csv --loop FIC1',
  report: '--out report.html',
  'report (CSV)': '--out overview.csv',
  backup: '--out backup.db',
  rename: 'Spare Idle',
  delete: 'Idle',
  undo: '1',
  restore: 'backup.db',
  'storage retention': '30d',
  'storage backups': '1d --keep 2',
  'storage show': '',
  'outputs set': 'watched.d',
  'outputs show': '',
  'outputs off': '',
  'watch add': 'watched.d --timezone UTC',
  'watch check': '',
  'watch list': '',
  'watch retry': 'watched.d/later.csv',
  'watch remove': 'watched.d',
  'loops suggest': '',
  'loops list': '',
  'loops export': '--out list.csv',
  'loops import': 'list.csv',
  'sensor train': 'history.csv --target Purity --inputs Flow,Heat --method ridge --out trained.json',
  'sensor predict': 'sensor.json later.csv --out predicted.csv',
  simulate: 'model.yaml later.csv --out simulated.csv',
  estimate: 'model.yaml later.csv --out estimated.csv',
  tune: 'model.yaml later.csv --method em --out tuned.yaml',
  fit: 'model.yaml later.csv --parameters keep --out fitted.yaml',
  identify: 'later.csv --inputs feed --outputs meter --states 1 --bases 0 --out identified.yaml',
  match: 'study.yaml --out match.d',
};

async function serveJson(database) {
  const server = spawn(process.execPath, [LAUNCHER, 'serve', '--json', '--db', database]);
  const closed = once(server, 'close');
  const { value } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  server.kill();
  await closed;
  return JSON.parse(value);
}

/** A release's own study matches well, and so leaves the type of a warning unseen. */
function warnedMatch(folder, database) {
  const study = join(folder, 'one-day.yaml');
  writeFileSync(study, floodText({ observations: { ...FLOOD.observations, days: [50] } }));
  return sightglassJson('match', study, '--out', join(folder, 'one-day.d'), '--db', database);
}

/** A release's own loops give no model, and so leave most of a retune's fields unseen. */
function advisedRetune(folder, database) {
  const [data, list] = [join(folder, 'moved.csv'), join(folder, 'moved-list.csv')];
  writeFileSync(data, twoLoops());
  writeFileSync(list, TWO_LOOPS_LIST);
  return sightglassJson('retune', data, '--loop', 'FIC101', '--loops', list, '--db', database);
}

async function sourceLines(folder, database) {
  const { endpoint, kill } = await startUaServer({ folder, origin: Date.now(), securities: ['none'] });
  const nodes = join(folder, 'nodes.csv');
  writeFileSync(nodes, 'node,tag\nns=2;s=FIC101.PV,FIC101.PV\nns=2;s=Gone,Gone\n');
  const runs = {
    add: [endpoint, '--name', 'Plant', '--nodes', nodes, '--security', 'none'],
    list: [],
    browse: [endpoint],
    remove: ['Plant'],
  };
  try {
    return Object.entries(runs).flatMap(([name, args]) =>
      fieldsOf(sightglassJson('source', name, ...args, '--db', database), `source ${name} `),
    );
  } finally {
    await kill();
  }
}

/** Whether the command that a line starts with can run on this machine. */
export const canRun = (line) => hasAsyncua || !line.startsWith('source ');

/** Runs every command in a copy of a release's folder, and gives a line for each field of its JSON, with its type. */
export async function jsonLines(folder) {
  const database = join(folder, 'new.db');
  mkdirSync(join(folder, 'watched.d'));
  copyFileSync(join(folder, 'later.csv'), join(folder, 'watched.d', 'later.csv'));
  const lines = Object.entries(RUNS).flatMap(([name, rest]) => {
    const words = `${name.replace(/ \(.*/, '')} ${rest}`.trim().split(' ');
    const args = words.map((word) => (word.includes('.') ? join(folder, word) : word));
    return fieldsOf(sightglassJson(...args, '--db', database), `${name} `);
  });
  lines.push(...fieldsOf(warnedMatch(folder, database), 'match '));
  lines.push(...fieldsOf(advisedRetune(folder, database), 'retune '));
  for (const args of [['Twice', '2 * {FIC1.PV}'], []])
    lines.push(...fieldsOf(sightglassJson('calculate', ...args, '--db', database), 'calculate '));
  lines.push(...fieldsOf(await serveJson(database), 'serve '));
  return [...new Set([...lines, ...(hasAsyncua ? await sourceLines(folder, database) : [])])];
}
