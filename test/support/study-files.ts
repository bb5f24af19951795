import { stringify } from 'yaml';
import { waterFlood } from './water-flood.ts';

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

export const floodText = (changes) => stringify({ ...FLOOD, ...changes }, { aliasDuplicateObjects: false });

/** A study whose simulator is a Node script. It reports the first cell's log-permeability times the day, after `mischief`. */
export function scriptedFiles(mischief = '', changes = {}, extraArguments = []) {
  const script = `
    const fs = require('node:fs');
    const member = Number(process.argv[3]);
    const [cells, days] = fs.readFileSync(process.argv[2], 'utf8').split('/').map((part) => part.trim().split('\\n').map(Number));
    ${mischief}
    fs.writeFileSync('out.csv', 'day,oil\\n' + days.map((day) => day + ',' + Math.log(cells[0]) * day + '\\n').join(''));`;
  return {
    'study.yaml': floodText({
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
    }),
    'model.cjs': script,
    'deck.txt': '<PERMEABILITY>/<REPORT_DAYS>',
    'history.csv': 'day,oil\n10,50\n20,100\n',
  };
}
