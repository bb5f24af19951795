import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { openApp } from './app.ts';
import { scratchFolder } from './scratch.ts';
import { waterFlood } from './water-flood.ts';

export const isInstalled = (...programs) =>
  programs.every((program) => spawnSync('which', [program]).status === 0);

export const FLOOD = {
  grid: { cells: [7, 1, 2], size: [50, 50, 10], porosity: 0.2 },
  truth: { median: 100, variance: 1, range: [5, 1, 1] },
  prior: { median: 100, variance: 1, range: [5, 1, 1] },
  simulator: waterFlood(2, [
    { name: 'Inj', i: 4, rate: 100 },
    { name: 'West', i: 1, pressure: 1000 },
    { name: 'East', i: 7, pressure: 1000 },
  ]),
  observations: { days: [50, 100, 150], variables: [{ name: 'West.oilRate', sd: 0.2 }] },
  method: { members: 8 },
};

/** A folder with `study.yaml`: the small flood with some parts changed. */
export function studyFolder(changes = {}, files = {}) {
  const folder = scratchFolder();
  const text =
    typeof changes === 'string'
      ? changes
      : stringify({ ...FLOOD, ...changes }, { aliasDuplicateObjects: false });
  for (const [name, content] of Object.entries({ 'study.yaml': text, ...files }))
    writeFileSync(join(folder, name), content);
  return folder;
}

/** As the screen opens it. */
export async function openStudy(folder, { app } = openApp()) {
  const opened = await app.call('studies.open', {
    folderId: app.files.grant('read', folder).id,
    name: 'study.yaml',
  });
  const { studyId, consent } = opened;
  const run = (input = {}, job = {}) =>
    app.call('studies.run', { studyId, allowed: consent?.key, ...input }, job);
  const table = async (table) => {
    const path = join(scratchFolder(), 'table.csv');
    await app.call('studies.export', { studyId, table, fileId: app.files.grant('write', path).id });
    return readFileSync(path, 'utf8');
  };
  return { app, opened, run, table };
}

/** A study whose simulator is a Node script. It reports the first cell's log-permeability times the day, after `mischief`. */
export function scriptedStudy(mischief = '', changes = {}, extraArguments = []) {
  const script = `
    const fs = require('node:fs');
    const member = Number(process.argv[3]);
    const [cells, days] = fs.readFileSync(process.argv[2], 'utf8').split('/').map((part) => part.trim().split('\\n').map(Number));
    ${mischief}
    fs.writeFileSync('out.csv', 'day,oil\\n' + days.map((day) => day + ',' + Math.log(cells[0]) * day + '\\n').join(''));`;
  return studyFolder(
    {
      simulator: {
        type: 'external',
        command: [process.execPath, 'model.cjs', '<DECK>', '<MEMBER>', ...extraArguments],
        deck: 'deck.txt',
        files: ['model.cjs'],
        results: 'out.csv',
      },
      truth: undefined,
      observations: { file: 'history.csv', variables: [{ name: 'oil', sd: 0.01 }] },
      method: { type: 'es-mda', steps: 1, members: 4 },
      ...changes,
    },
    {
      'model.cjs': script,
      'deck.txt': '<PERMEABILITY>/<REPORT_DAYS>',
      'history.csv': 'day,oil\n10,50\n20,100\n',
    },
  );
}
