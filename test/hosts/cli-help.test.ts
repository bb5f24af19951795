import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LAUNCHER } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const SOURCE = join(import.meta.dirname, '../../src-main/hosts/cli/main.ts');
const HEAVY = /src-main\/(engines|historian|import)\/|better-sqlite3|piscina/;

const REPORTER = `import { registerHooks } from 'node:module';
  registerHooks({ load: (url, context, next) => (console.error(url), next(url, context)) });`;

function heavyModules(script, ...args) {
  const preload = `data:text/javascript,${encodeURIComponent(REPORTER)}`;
  const { status, stderr } = spawnSync(process.execPath, ['--import', preload, script, ...args], {
    encoding: 'utf8',
  });
  const loaded = stderr.split('\n');
  expect([status, loaded.length > 2]).toEqual([0, true]);
  return loaded.filter((url) => HEAVY.test(url));
}

// The source shows each module by name. The build shows that bundling has not joined them.
it.each([
  ['source', SOURCE],
  ['build', LAUNCHER],
])('loads no engine, SQLite or workers for --help, from the %s', (_, script) => {
  expect(heavyModules(script, '--help')).toEqual([]);
  expect(heavyModules(script, 'sensor', 'train', '--help')).toEqual([]);
});

it('does load them for a command', () => {
  expect(heavyModules(LAUNCHER, 'tags', '--db', join(scratchFolder(), 'plant.db')).join()).toContain(
    'better-sqlite3',
  );
});
