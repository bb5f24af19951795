import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { PROCESS, TWO_LOOPS_LIST, twoLoops } from '../support/loops-to-retune.ts';
import { hasRealData, realData } from '../support/real-data.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const EXPORT = twoLoops();

it('advises on a file, leaves the database alone, and gives the same for the stored loop', () => {
  const db = ['--db', join(scratchFolder(), 'plant.db')];
  const [file, list] = [scratchFile(EXPORT), scratchFile(TWO_LOOPS_LIST, 'list.csv')];
  const answer = sightglassJson('retune', file, '--loop', 'FIC101', '--loops', list, ...db);
  expect(existsSync(db[1])).toBe(false);
  expect(answer.model.gain).toBeCloseTo(PROCESS.gain, 1);
  expect(answer.model.timeConstantSeconds / PROCESS.timeConstantSeconds).toBeCloseTo(1, 0.7);
  expect(answer.current).toMatchObject({ Kc: 0.1, TiSeconds: 120, TdSeconds: 0, source: 'list' });
  expect(answer.advised.inForm.proportional).toBeCloseTo(2 * answer.advised.Kc, 9);

  sightglassJson('import', file, list, ...db);
  const fast = sightglassJson('retune', '--loop', 'FIC101', '--speed', 'fast', ...db);
  expect(fast.model).toEqual(answer.model);
  expect(fast.advised.Kc).toBeGreaterThan(answer.advised.Kc);

  const { stdout } = sightglass(
    'retune',
    '--loop',
    'FIC101',
    '--rule',
    'lambda',
    '--form',
    'band,minutes',
    ...db,
  );
  expect(stdout).toContain('Advised (Lambda, normal)');
  expect(stdout.split('\n')[0]).toContain('(That is at normal speed, by SIMC.)');
  expect(stdout).toMatch(/Error, load step \(m3\/h × s\) +\d+ +\d+\n/);
  expect(stdout).toMatch(/Proportional band PB \(%\) +500 +\d/);
  expect(stdout).toMatch(/Integral time Ti \(min\) +2 +\d/);
});

it('declines with nulls and exit 0, here for a range in which nothing moves', () => {
  const range = ['--from', '2024-03-05 02:40', '--to', '2024-03-05T02:20Z', '--timezone', 'Europe/Berlin'];
  expect(sightglassJson('retune', scratchFile(EXPORT), '--loop', 'FIC101', ...range)).toMatchObject({
    model: null,
    advised: null,
    reasons: expect.arrayContaining([expect.any(String)]),
    bumpTest: { instructions: expect.stringContaining('manual') },
    searched: { from: '2024-03-05T01:40:00.000Z', to: '2024-03-05T02:20:00.000Z' },
  });
});

it.each([
  [[], 'has 2 loops: FIC101, FIC102. Name one with --loop.'],
  [['--loop', 'FIC9'], 'has no loop named "FIC9". It has FIC101, FIC102.'],
  [
    ['--loop', 'FIC101', '--to', '2024-03-05T02:00Z', '--rule', 'averaging'],
    'The rule "averaging" does not suit FIC101.',
  ],
  [['--from', '14:00'], '--from cannot be "14:00".'],
  [['--form', 'ideal,series'], 'at most one word of each kind'],
])('refuses %j with exit 2', (flags, message) => {
  const { status, stdout, stderr } = sightglass('retune', scratchFile(EXPORT), '--json', ...flags);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});

it.skipIf(!hasRealData)('finds the process of a bump test', () => {
  const { model, advised } = sightglassJson('retune', realData('faults', 'loops', 'bump-test.csv'));
  expect(model.gain).toBeCloseTo(1, 1);
  expect(Math.abs(model.timeConstantSeconds - 600)).toBeLessThan(60);
  expect(Math.abs(model.delaySeconds - 90)).toBeLessThan(15);
  expect(advised.Kc).toBeGreaterThan(0);
});
