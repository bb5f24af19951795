import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';

const reporting = (who) =>
  `console.log(JSON.stringify({ who: '${who}', args: process.argv.slice(2), cwd: process.cwd() }))`;

/** Runs the script in a checkout whose Electron and command line only say how they were started. */
function start(electronFiles, env) {
  const root = realpathSync(scratchFolder());
  const files = {
    'scripts/start.ts': readFileSync('scripts/start.ts', 'utf8'),
    'package.json': '{"type": "module"}',
    'bin/sightglass.js': reporting('command'),
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/cli.js': reporting('window'),
  };
  for (const [name, text] of Object.entries(electronFiles)) files[`node_modules/electron/${name}`] = text;
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const { stdout, stderr } = spawnSync(process.execPath, ['scripts/start.ts', '--db', 'my plant.db'], {
    cwd: root,
    env: { DISPLAY: ':0', ...env },
    encoding: 'utf8',
  });
  return { root, stderr, started: JSON.parse(stdout.trim().split('\n').at(-1)) };
}

it('gives the window its arguments, in the folder where they were typed', () => {
  const cwd = realpathSync(scratchFolder());
  const { root, started } = start({ 'path.txt': '' }, { INIT_CWD: cwd });
  expect(started).toEqual({ who: 'window', args: [root, '--db', 'my plant.db'], cwd });
});

it.each(['HTTPS_PROXY', 'npm_config_proxy'])('downloads through %s, and shows why that failed', (name) => {
  const failing = `throw new Error('407 from ' + (process.env.ELECTRON_GET_USE_PROXY && process.env.https_proxy))`;
  const { stderr, started } = start({ 'install.js': failing }, { [name]: 'http://proxy.invalid' });
  expect(stderr).toContain('407 from http://proxy.invalid');
  expect(started).toMatchObject({ who: 'command', args: ['serve', '--db', 'my plant.db'] });
});
