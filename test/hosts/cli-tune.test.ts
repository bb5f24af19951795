import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { preferences } from '../../src-main/hosts/cli/preferences.ts';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { feed, level, meter, METERED_TANK, tankCsv } from '../support/estimators.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const columns = { feed, meter, sample: (row) => (row % 5 === 0 ? level(row) : '') };
const data = () => scratchFile(tankCsv(0, 600, columns), 'tank.csv');
const outPath = (name = 'out.yaml') => join(scratchFolder(), name);
const badlyTuned = () =>
  scratchFile(METERED_TANK.replace('[0.04]', '[4]').replace('[0.25]', '[0.01]'), 'tank.yaml');
const estimated = (model, file) => sightglassJson('estimate', model, file, '--out', outPath('states.csv'));

it('tunes the noise to near the truth, in a file that estimate scores the same', () => {
  const [file, out] = [data(), outPath()];
  const result = sightglassJson('tune', badlyTuned(), file, '--method', 'em', '--out', out);
  expect(result.processNoise).toEqual([[expect.closeTo(0.04, 1.5)]]);
  expect(result.measurementNoise).toEqual([[expect.closeTo(0.25, 1)]]);
  expect(estimated(out, file)).toMatchObject({
    consistent: true,
    logLikelihood: expect.closeTo(result.logLikelihood, 6),
  });

  const twice = sightglassJson('tune', badlyTuned(), file, file, '--out', out);
  expect(twice.logLikelihood).toBeCloseTo(2 * result.logLikelihood, 1);
});

it('tunes for an expression, on its calibration values', () => {
  const flags = ['--method', 'preferential', '--prefer', 'max(level, 0)=sample', '--out', outPath()];
  const { curve } = sightglassJson('tune', badlyTuned(), data(), ...flags);
  // The steady Kalman filter of the true noise has an error variance of 0.069, and the meter alone one of 0.25.
  expect(curve.values.at(-1)).toBeCloseTo(0.069, 1.4);
});

it('fits a parameter, alone or with the noise that its doubt makes', () => {
  const model = scratchFile(METERED_TANK.replace('value: 0.9', 'value: 0.85'), 'tank.yaml');
  const { keep } = sightglassJson(
    'fit',
    model,
    data(),
    '--parameters',
    'keep',
    '--out',
    outPath(),
  ).parameters;
  expect(keep.sd).toBeLessThan(0.002);
  expect(Math.abs(keep.value - 0.9)).toBeLessThan(3 * keep.sd);
  const { stdout } = sightglass(
    'tune',
    model,
    data(),
    '--method',
    'parameter-covariance',
    '--variant',
    'direct',
    '--out',
    outPath(),
  );
  expect(stdout).toMatch(/^ {2}keep .*0\.(899|9\b|90)/m);
});

it('identifies a model that predicts as well as the true one', () => {
  const [file, out] = [data(), outPath()];
  const flags = ['--inputs', 'feed', '--outputs', 'meter', '--states', '1', '--bases', '0', '--out', out];
  const { logLikelihood } = sightglassJson('identify', file, ...flags);
  expect(estimated(out, file).logLikelihood).toBeCloseTo(logLikelihood, 6);
  expect(logLikelihood).toBeGreaterThan(
    estimated(scratchFile(METERED_TANK, 'true.yaml'), file).logLikelihood - 5,
  );
});

it('refuses what does not belong, and writes nothing', () => {
  const [model, file, out] = [badlyTuned(), data(), outPath()];
  const before = readFileSync(file, 'utf8');
  for (const [flags, message] of [
    [['--variant', 'direct', '--out', out], '--variant belongs to --method parameter-covariance'],
    [['--method', 'preferential', '--prefer', 'level=sampel', '--out', out], 'Did you mean "sample"?'],
    [['--out', file], 'would be lost'],
  ] as const)
    expect(sightglass('tune', model, file, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  expect([existsSync(out), readFileSync(file, 'utf8')]).toEqual([false, before]);
});

it('leaves an expression its commas and comparisons', () => {
  expect(preferences('if(a == 1, b, c) = lab, a>=b=flag,c')).toEqual([
    { expression: 'if(a == 1, b, c)', column: 'lab' },
    { expression: 'a>=b', column: 'flag' },
    { expression: 'c' },
  ]);
  expect(() => preferences('a=')).toThrow('such as');
});
