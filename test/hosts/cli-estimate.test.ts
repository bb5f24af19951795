import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { feed, level, meter, readTable, TANK, tankCsv } from '../support/estimators.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const DECAY = `timeUnit: s
step: 1
parameters: { k: { value: 0.1, sd: 0.01, drift: 1.0e-10 } }
states:
  y: { rate: 1 - k * y, initial: 10, variance: 1 }
outputs:
  y: { value: y }
processNoise: [0.1]
measurementNoise: [0.5]
`;

it('estimates from what it simulated', () => {
  const model = scratchFile(DECAY, 'decay.yaml');
  const [data, out] = ['data.csv', 'out.csv'].map((name) => join(scratchFolder(), name));
  expect(sightglassJson('simulate', model, '--until', '10min', '--noise', '--out', data).rows).toBe(601);
  const result = sightglassJson(
    'estimate',
    model,
    data,
    '--track',
    'k',
    '--smooth',
    '--horizon',
    '2',
    '--out',
    out,
  );
  expect(result).toMatchObject({
    consistent: true,
    nis: expect.closeTo(1, 0),
    logLikelihood: expect.any(Number),
  });
  const [truth, estimates] = [data, out].map(readTable);
  expect(Object.keys(estimates[0])).toEqual(['time', 'y', 'y.sd', 'k', 'k.sd', 'y.predicted']);
  const inBand = estimates.filter((row, i) => Math.abs(row.y - truth[i].true_y) < 1.96 * row['y.sd']);
  expect(inBand.length / 601).toBeCloseTo(0.95, 1);
});

it('writes blanks after a divergence, and exits with 2', () => {
  const model = scratchFile(TANK.replace('+ feed', '+ sqrt(feed)'), 'tank.yaml');
  const data = scratchFile(tankCsv(0, 10, { feed: (row) => (row === 5 ? -1 : feed(row)), meter }));
  const out = join(scratchFolder(), 'out.csv');
  const { status, stderr } = sightglass('estimate', model, data, '--out', out);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/diverged at .*level/)]);
  expect(readTable(out).map(({ level }) => level === '')).toEqual(
    Array.from({ length: 10 }, (_, row) => row > 5),
  );
  expect(readFileSync(out, 'utf8')).not.toContain('NaN');
});

it('names a frozen meter in its JSON', () => {
  const data = scratchFile(
    tankCsv(0, 200, { feed, meter: (row) => meter(Math.min(row, 100)), lab: level }),
    'tank.csv',
  );
  const out = join(scratchFolder(), 'out.csv');
  expect(sightglassJson('estimate', scratchFile(TANK, 'tank.yaml'), data, '--out', out)).toMatchObject({
    consistent: false,
    verdict: { meters: { fault: 'frozen', suspects: ['meter'] } },
  });
});
