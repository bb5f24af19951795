import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LAUNCHER, sightglass, sightglassJson } from '../../../support/cli.ts';
import { PATIENTLY, STEP_MS, stepsOf, uaServer, untilLive } from '../../../support/opcua.ts';
import { hasAsyncua } from '../../../../scripts/opcua/ua-server.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';

const PASSWORD = 'correct hörse, battery';

/** What `server.py` gives at step k. */
const EXPECTED = {
  'Kinds.Count': (k) => k - 5_000_000_000,
  'Kinds.Quality': (k) => (k % 10 === 3 || k % 10 === 8 ? null : k),
  'Kinds.Tenths': (k) => (k % 1000) / 10,
  'Kinds.Running': (k) => Number(k % 2 === 0),
  'Kinds.Grade': (k) => (k % 2 ? '=A<b>' : 'B'),
  'FIC101.MODE': () => 'AUTO',
};

function serve(database) {
  const child = spawn(process.execPath, [LAUNCHER, 'serve', '--port', '0', '--db', database], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  const stop = async (signal) => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(() => stop('SIGKILL'));
  return stop;
}

describe.skipIf(!hasAsyncua)('against asyncua', () => {
  it('stores every sample once, with its quality, though the server and then Sightglass are killed', async () => {
    // More history than one page holds.
    const origin = Date.now() - 6000 * STEP_MS;
    const first = await uaServer({ origin, password: PASSWORD });
    const database = join(scratchFolder(), 'plant.db');
    const rows = Object.keys(EXPECTED).map((tag) => `ns=2;s=${tag},${tag}`);
    const add = [
      ...['source', 'add', first.endpoint, '--name', 'Historian', '--db', database, '--user', 'operator'],
      ...[
        '--nodes',
        scratchFile(['node,tag', ...rows].join('\n')),
        '--password-file',
        scratchFile(`${PASSWORD}\n`),
      ],
      ...['--since', new Date(origin + 100 * STEP_MS).toISOString()],
    ];
    const refused = sightglass(...add);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining(first.thumbprint)]);
    expect(sightglassJson(...add, '--accept-certificate', first.thumbprint)).toEqual({
      name: 'Historian',
      tags: 6,
      warnings: [],
    });
    const state = () => sightglassJson('source', 'list', '--db', database).sources[0].state;
    expect(state()).toBe('stopped');

    let stop = serve(database);
    await untilLive(database, first, 'Kinds.Count');
    await first.kill();
    await expect.poll(state, PATIENTLY).toBe('disconnected');
    // It comes back with the plant's nodes under another namespace number.
    const second = await uaServer({ ...first.options, otherNamespaces: 2 });
    await untilLive(database, second, 'Kinds.Count');
    await stop('SIGKILL');
    expect(state()).toBe('stopped');
    stop = serve(database);
    await untilLive(database, second, 'Kinds.Count');
    await expect.poll(state, PATIENTLY).toBe('connected');
    expect(await stop('SIGTERM')).toBe(0);

    for (const [tag, valueAt] of Object.entries(EXPECTED)) {
      const stored = stepsOf(database, second, tag);
      expect(stored.length, tag).toBeGreaterThan(5900);
      expect(stored, tag).toEqual(stored.map((_, i) => [100 + i, valueAt(100 + i)]));
    }
    expect(
      second.services().filter((name) => /Write|Call|Update|Add|Delete(Nodes|References)/.test(name)),
    ).toEqual([]);
    expect(second.services()).toEqual(expect.arrayContaining(['HistoryRead', 'Publish']));

    const folder = dirname(database);
    sightglassJson('backup', '--out', join(folder, 'backup.db'), '--db', database);
    const holders = () =>
      readdirSync(folder, { recursive: true })
        .map((name) => join(folder, name))
        .filter((path) => statSync(path).isFile() && readFileSync(path).includes(PASSWORD));
    expect(holders().map((path) => [dirname(path), statSync(path).mode & 0o777])).toEqual([
      [`${database}.opcua`, 0o600],
    ]);

    const { nodes } = sightglassJson(
      'source',
      'browse',
      second.endpoint,
      '--search',
      'fic101 pv',
      '--db',
      database,
    );
    expect(nodes).toEqual([
      { node: 'ns=4;s=FIC101.PV', name: 'PV', path: ['Unit', 'FIC101'], tag: 'FIC101.PV' },
    ]);
    sightglassJson('source', 'remove', 'Historian', '--db', database);
    expect(holders()).toEqual([]);
    expect(stepsOf(database, second, 'Kinds.Count').length).toBeGreaterThan(5900);
  });
});
