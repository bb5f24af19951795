// After a build, `node test/released/write-release.ts` writes this version's folder. It needs asyncua.
// Never rewrite a released folder.
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { stringify } from 'yaml';
import { inTemporaryFolder } from '../../bench/temporary-folder.ts';
import { App } from '../../src-main/app/app.ts';
import { productVersion } from '../../src-main/installation.ts';
import { cyclingLoop } from '../support/app.ts';
import { sightglassJson } from '../support/cli.ts';
import { feed, meter, METERED_TANK } from '../support/estimators.ts';
import { deploy, flow, heat, lab, plantCsv } from '../support/sensors.ts';
import { FLOOD } from '../support/studies.ts';
import { configuredAnswers, configurePlant } from './configured-plant.ts';
import { jsonLines } from './json-fields.ts';
import { apiLines, flagLines } from './offered.ts';
import { storedAnswers } from './stored-answers.ts';

const release = join(import.meta.dirname, productVersion());
const kept = (name) => join(release, name);
const keep = (name, content) => writeFileSync(kept(name), content);

function writeExports() {
  const short = (csv) => csv.replace(/(\.\d{4})\d+/g, '$1').replaceAll('.000Z', 'Z');
  const units = { Flow: flow, Heat: heat, 'Purity [%]': lab, feed, meter };
  const spare = (row) => (row % 100 === 7 ? 'Bad' : 1);
  const mode = (row) => (row < 20 ? 'MAN' : 'AUTO');
  const loops = { ...cyclingLoop('FIC1', 40), ...cyclingLoop('TIC2', 40), 'FIC1.MODE': mode, Spare: spare };
  keep('loops.csv', short(plantCsv(0, 600, loops)));
  keep('history.csv', short(plantCsv(0, 600, units)));
  keep('later.csv', short(plantCsv(600, 700, units)));
}

function writeFiles(scratch) {
  const [history, later, first] = [kept('history.csv'), kept('later.csv'), join(scratch, 'first.yaml')];
  const recipe = ['--target', 'Purity', '--inputs', 'Flow,Heat', '--method', 'svr'];
  sightglassJson('sensor', 'train', history, ...recipe, '--out', kept('sensor.json'));
  sightglassJson('sensor', 'predict', kept('sensor.json'), later, '--out', kept('predicted.csv'));

  writeFileSync(first, METERED_TANK);
  sightglassJson('tune', first, history, '--method', 'em', '--out', kept('model.yaml'));
  sightglassJson('estimate', kept('model.yaml'), later, '--out', kept('estimated.csv'));

  keep(
    'study.yaml',
    stringify({ version: 1, ...FLOOD, method: { members: 20 } }, { aliasDuplicateObjects: false }),
  );
  sightglassJson('match', kept('study.yaml'), '--out', scratch);
  copyFileSync(join(scratch, 'observations.csv'), kept('observations.csv'));
}

const importKept = (app, name) => app.call('imports.add', { fileId: app.files.grant('read', kept(name)).id });

async function fillWithLoops(app) {
  await importKept(app, 'loops.csv');
  const { id } = (await app.call('loops.list', {})).find(({ name }) => name === 'FIC1');
  await app.call('notes.add', { id, text: 'Packing tightened; see the café’s <b>logbook</b>.' });
  await app.call('loops.record', {
    id,
    importance: 'high',
    overrule: { cause: 'stiction', reason: 'Bump test' },
  });
  await app.call('loops.review', {});
}

async function deployBoth(app) {
  await importKept(app, 'history.csv');
  await deploy(app, { specification: { low: null, high: 30 } });
  const bindings = ['feed', 'meter'].map((name) => ({ name, tag: name }));
  const text = readFileSync(kept('model.yaml'), 'utf8');
  await app.call('estimators.deploy', { name: 'Tank', text, bindings, settings: {} });
  await app.call('events.acknowledge', { ids: [(await app.call('events.list', {}))[0].id] });
}

async function keepDatabase(scratch, name, fill, answers) {
  const database = join(scratch, `${name}.db`);
  const app = new App(database);
  await fill(app);
  keep(`${name}.json`, JSON.stringify(await answers(app)));
  await app.close();
  // Most of a small database is empty pages.
  keep(`${name}.db.gz`, gzipSync(readFileSync(database)));
}

async function writeDatabases(scratch) {
  await keepDatabase(
    scratch,
    'plant',
    (app) => fillWithLoops(app).then(() => deployBoth(app)),
    storedAnswers,
  );
  await keepDatabase(scratch, 'configured', (app) => configurePlant(app, scratch), configuredAnswers);
}

async function writeOffered(scratch) {
  cpSync(release, scratch, { recursive: true });
  const lists = { flags: flagLines(), 'json-fields': await jsonLines(scratch), api: apiLines() };
  for (const [name, lines] of Object.entries(lists)) keep(`${name}.txt`, `${lines.join('\n')}\n`);
}

mkdirSync(release);
try {
  writeExports();
  for (const write of [writeFiles, writeDatabases, writeOffered])
    await inTemporaryFolder(async (folder) => write(folder));
} catch (error) {
  rmSync(release, { recursive: true });
  throw error;
}
