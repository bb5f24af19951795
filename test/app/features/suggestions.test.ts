import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Connection } from '../../../src-main/historian/connection.ts';
import { installation } from '../../../src-main/installation.ts';
import { openApp } from '../../support/app.ts';
import { simulatedUnit } from '../../support/unit-to-configure.ts';

async function openUnit(seed) {
  const opened = openApp();
  await opened.importText(simulatedUnit(seed));
  const list = async () =>
    Object.fromEntries((await opened.app.call('suggestions.list', {})).map((found) => [found.key, found]));
  const configs = async () =>
    Object.fromEntries((await opened.app.call('loopList.list', {})).map((loop) => [loop.name, loop]));
  return { ...opened, list, configs };
}

describe('suggestions', { timeout: 60_000 }, () => {
  it.each([1, 2, 3])(
    'are what is true of a simulated unit, and none of its look-alikes (seed %i)',
    async (seed) => {
      const found = await (await openUnit(seed)).list();
      expect(Object.keys(found).join(' ')).toBe(
        'shutdown loop:21LIC8 cascade:FIC1 cascade:FIC2 mode:FIC1 mode:PIC5 mode:PIC7 shut:PIC6',
      );
      expect(found).toMatchObject({
        'cascade:FIC1': { values: { master: 'TIC1' }, evidence: expect.not.stringContaining('scaled') },
        'cascade:FIC2': {
          values: { master: 'LIC2' },
          evidence: expect.stringContaining('span of 20 to 400'),
        },
        'mode:FIC1': { values: { modeCodes: { 8: 'manual', 16: 'auto', 32: 'cascade' } } },
        'mode:PIC5': { values: { modeCodes: { 8: 'manual' } } },
        'mode:PIC7': { values: { modeCodes: { 0: 'auto', 1: 'manual' } } },
      });
    },
  );

  it('reach the loop list when accepted, with edited meanings, and are then gone', async () => {
    const { app, list, configs } = await openUnit(4);
    const keys = Object.keys(await list());
    await expect(app.call('suggestions.accept', { keys: [...keys, 'shut:FIC1'] })).rejects.toThrow(
      '"shut:FIC1"',
    );
    expect((await configs()).FIC1.master).toBeNull();
    await app.call('suggestions.accept', { keys, modeCodes: { 'mode:PIC5': { 8: 'auto' } } });
    expect(await configs()).toMatchObject({
      FIC1: {
        master: 'TIC1',
        modeCodes: { 32: 'cascade' },
        areaRunsWhen: expect.stringContaining('{FIC1.PV} >'),
      },
      PIC5: { modeCodes: { 8: 'auto' } },
      PIC6: { normally: 'shut' },
      '21LIC8': { type: 'level', tags: { pv: '21LT8', op: '21LV8' } },
    });
    expect(await app.call('suggestions.count', {})).toEqual({ count: 0, dismissed: 0, shutdown: null });
    expect(await list()).toEqual({});
  });

  it('stay dismissed after a restart, until they are brought back', async () => {
    const { app, database, close } = await openUnit(5);
    await app.call('suggestions.dismiss', { keys: ['shutdown'] });
    await close();
    const again = openApp(database).app;
    expect(await again.call('suggestions.count', {})).toEqual({ count: 7, dismissed: 1, shutdown: null });
    await again.call('suggestions.restore', { keys: ['shutdown'] });
    expect((await again.call('suggestions.count', {})).shutdown).toContain('3 flows are at zero together');
  });
});

it('drops a wrongly found loop at the first import after an upgrade, unless it has a note, and fills in a type', async () => {
  const { app, database, importText } = openApp();
  const blocks = ['F1/AI1', 'F2/AI1', '10LAB10DF001'];
  await importText(
    `time (s),${blocks.map((block) => `${block}/PV,${block}/OUT`).join()}\n0,1,2,3,4,5,6\n1,1,2,3,4,5,6\n`,
  );
  const { sqlite } = new Connection(database, {});
  sqlite.exec(`UPDATE loops SET type = 'unknown';
    INSERT INTO loops (name, type, origin, pv, op) VALUES ('F1/AI1', 'flow', 'found', 1, 2), ('F2/AI1', 'flow', 'found', 3, 4);
    INSERT INTO notes (loop_name, written_at, text) VALUES ('F2/AI1', 0, 'Checked');
    DROP TABLE loops_to_find_anew`);
  sqlite.exec(readFileSync(join(installation.migrations, '021-find-loops-anew.sql'), 'utf8'));
  sqlite.close();
  await importText('time (s),TI9\n0,1\n1,2\n', 'more.csv');
  expect((await app.call('loopList.list', {})).map(({ name, type }) => [name, type])).toEqual([
    ['10LAB10DF001', 'flow'],
    ['F2/AI1', 'flow'],
  ]);
});
