import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, sep } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { EXAMPLE_STUDIES } from '../../src-main/app/features/reservoir/find-studies.ts';
import { installation } from '../../src-main/installation.ts';

const config = parse(readFileSync('electron-builder.yml', 'utf8'));
const manifest = JSON.parse(readFileSync(installation.packageFile, 'utf8'));
const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));

it('tells npm 10 not to compile better-sqlite3', () => {
  const advice = 'npm drops "gypfile": false when it saves package-lock.json. Put it back';
  expect(lock.packages['node_modules/better-sqlite3'].gypfile, advice).toBe(false);
});

it('records no registry address in the lock file', () => {
  expect(Object.keys(lock.packages).filter((path) => lock.packages[path].resolved)).toEqual([]);
});

it("gives electron-builder a configuration that passes that program's own check", async () => {
  const fromBuilder = createRequire(import.meta.resolve('electron-builder'));
  const { validateConfiguration } = fromBuilder('app-builder-lib/out/util/config/config.js');
  const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false });
  await validate(config);
  await expect(validate({ ...config, nsis: { oneClik: false } })).rejects.toThrow('configuration.nsis');
});

it('gives the AppImage a runtime that needs no libfuse2', () => {
  expect(config.toolsets.appimage).toMatch(/^[1-9]/);
});

it.each([
  ['npm package', manifest.files],
  ['installers', config.files],
])('puts all that the product reads into the %s', (_, entries) => {
  const { migrations, models, renderer, preload, packageFile } = installation;
  const needed = [migrations, models, renderer, preload]
    .map((path) => relative(dirname(packageFile), path).replaceAll(sep, '/'))
    .concat(manifest.main, ...EXAMPLE_STUDIES.map((name) => `examples/${name}.yaml`));
  expect(needed.filter((path) => !entries.some((entry) => `${path}/`.startsWith(`${entry}/`)))).toEqual([]);
});
