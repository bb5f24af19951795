import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { FLOOD, scriptedStudy, studyFolder } from '../support/studies.ts';

const matchIn = (folder, out = join(folder, 'new', 'out')) => [
  'match',
  join(folder, 'study.yaml'),
  '--out',
  out,
];

it('writes the tables from which its R2 follows', () => {
  const folder = studyFolder({ method: { members: 9 } });
  const { r2Before, r2After, misfit } = sightglassJson(...matchIn(folder));
  const rowsOf = (table) =>
    readFileSync(join(folder, 'new/out', `${table}.csv`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const [[header, ...history], predictions] = [rowsOf('observations'), rowsOf('predictions')];
  expect([header.join(), predictions[0].join()]).toEqual([
    'day,variable,value,unit',
    'stage,member,day,variable,value,unit',
  ]);
  expect([history[0][3], predictions[1][5]]).toEqual(['stb/day', 'stb/day']);
  const observed = history.map((row) => Number(row[2]));
  const squares = (values) => observed.reduce((sum, value, n) => sum + (value - values[n]) ** 2, 0);
  const mean = observed.reduce((a, b) => a + b) / observed.length;
  const medianR2 = (stage) =>
    [
      ...Map.groupBy(
        predictions.filter((row) => row[0] === stage),
        (row) => row[1],
      ).values(),
    ]
      .map((rows) => 1 - squares(rows.map((row) => Number(row[4]))) / squares(observed.map(() => mean)))
      .sort((a, b) => a - b)[4];
  expect(r2Before).toBeCloseTo(medianR2('prior'), 6);
  expect(r2After).toBeCloseTo(medianR2('posterior'), 6);
  // With one variable and one error, the same member is the median of both.
  const variance = squares(observed.map(() => mean)) / observed.length;
  expect(misfit.after).toBeCloseTo(Math.sqrt((1 - medianR2('posterior')) * variance) / 0.2, 4);
});

it('names an outlier, and puts it back with the flag that it gives', () => {
  const observations = { file: 'h.csv', variables: FLOOD.observations.variables };
  const folder = studyFolder({ observations }, { 'h.csv': 'day,West.oilRate\n20,9\n40,900\n60,8.9\n80,9\n' });
  const { stdout } = sightglass(...matchIn(folder));
  expect(stdout).toMatch(/model matches.*Left out West.oilRate on day 40: 900 stb\/day/s);
  expect(readFileSync(join(folder, 'new/out/observations.csv'), 'utf8')).not.toContain('900');
  expect(sightglassJson(...matchIn(folder), .../--keep \S+/.exec(stdout)[0].split(' '))).toMatchObject({
    verdict: { state: 'unmatched', advice: expect.stringContaining('day 40') },
    outliers: [{ day: 40, isKept: true }],
  });
});

it('shows a command, and runs it only with --allow-command', () => {
  const folder = scriptedStudy();
  expect(sightglass(...matchIn(folder))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/model.cjs <DECK> <MEMBER>.*--allow-command/),
  });
  expect(existsSync(join(folder, 'new'))).toBe(false);
  expect(sightglassJson(...matchIn(folder), '--allow-command').r2After).toBeGreaterThan(0.99);
});

it('refuses to write over its own history', () => {
  const observations = { file: 'observations.csv', variables: FLOOD.observations.variables };
  const folder = studyFolder({ observations }, { 'observations.csv': 'day,West.oilRate\n50,9\n100,8\n' });
  expect(sightglass(...matchIn(folder, folder))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would be lost'),
  });
});
