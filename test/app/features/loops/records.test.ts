import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { reviewLoop } from '../../../../src-main/app/features/loops/review/review.compute.ts';
import { createRandom } from '../../../../src-main/engines/numerics/random.ts';
import { Historian } from '../../../../src-main/historian/historian.ts';
import { DAY_MS } from '../../../../src-shared/loops/performance.ts';
import { cyclingLoop, openApp, wideCsv } from '../../../support/app.ts';
import { scratchFile } from '../../../support/scratch.ts';

const id = 1;

/** Whole days of one sample a minute. A day with a swing cycles; a day without holds only noise. */
function daysCsv(firstDay, swings) {
  const random = createRandom(firstDay + 1);
  const rows = Array.from({ length: 1440 * swings.length }, (_, row) => {
    const swing = swings[Math.floor(row / 1440)];
    const angle = (2 * Math.PI * row) / 40;
    const pv = 50 + swing * Math.sin(angle) + 0.1 * random.normal();
    const op = 40 + swing * Math.cos(angle) + 0.1 * random.normal();
    return [60 * (1440 * firstDay + row), 50, pv.toFixed(3), op.toFixed(3)].join();
  });
  return `time (s),TIC1.SP,TIC1.PV,TIC1.OP\n${rows.join('\n')}\n`;
}

async function reviewedHistory(app) {
  await app.call('loops.review', {});
  return app.call('loops.history', { id });
}

it('keeps the days in step with newer imports, older imports and undo', async () => {
  const { app, importText } = openApp();
  const swings = async () =>
    (await reviewedHistory(app)).days.map(({ from, variability }) => [
      from / DAY_MS,
      Math.round(Math.SQRT2 * variability),
    ]);
  await importText(daysCsv(5, [0, 2, 2]));
  expect(await swings()).toEqual([
    [5, 0],
    [6, 2],
    [7, 2],
  ]);
  expect((await reviewedHistory(app)).onset).toMatchObject({ from: 6 * DAY_MS, seenStarting: true });
  await importText(daysCsv(1, [3]));
  await importText(daysCsv(6, [4]));
  expect(await swings()).toEqual([
    [1, 3],
    [5, 0],
    [6, 4],
    [7, 2],
  ]);
  await app.call('imports.undo', { id: 2 });
  await app.call('imports.undo', { id: 3 });
  expect((await app.call('loops.history', { id })).days).toEqual([]);
  expect(await swings()).toEqual([
    [5, 0],
    [6, 2],
    [7, 2],
  ]);
});

it('works out only the days whose samples changed', async () => {
  const { app, importText, database } = openApp();
  await importText(daysCsv(0, [0, 0, 0]));
  await app.call('loops.review', {});
  await importText(daysCsv(3, [0]));
  const historian = Historian.openForWriting(database);
  try {
    const marked = historian.days.list(id).map((day) => ({ ...day, figures: { ...day.figures, score: -1 } }));
    historian.days.save(id, { changed: marked, gone: [] });
    await app.call('loops.review', {});
    expect(historian.days.list(id).map(({ figures }) => figures.score === -1)).toEqual([
      true,
      true,
      true,
      false,
    ]);
    const anotherMethod = historian.read(() => reviewLoop(historian, { id, basis: '["another"]' }));
    expect(anotherMethod.days.changed.map(({ figures }) => figures.score >= 0)).toEqual([
      true,
      true,
      true,
      true,
    ]);
  } finally {
    historian.close();
  }
});

it('judges a repaired loop on the data since, and compares before with after', async () => {
  const { app, importText } = openApp();
  await importText(daysCsv(0, [2, 2, 2]));
  await app.call('loops.record', { id, overrule: { cause: 'stiction', reason: 'Seen in the field.' } });
  await app.call('loops.record', { id, status: 'repaired' });
  expect((await reviewedHistory(app)).repair.outcome).toBe('too-early');
  expect(await app.call('loops.get', { id })).toMatchObject({
    overrule: null,
    latestDay: null,
    verdict: { headline: 'No data since the repair.' },
  });
  expect((await app.call('notes.list', { id }))[0].text).toContain('Seen in the field.');

  await importText(daysCsv(3, [0]));
  const { repair } = await reviewedHistory(app);
  expect(repair).toMatchObject({
    outcome: 'worked',
    before: { from: 2 * DAY_MS },
    after: { from: 3 * DAY_MS },
  });
  expect((await app.call('loops.get', { id })).verdict.cause).toBe('none');
  const path = scratchFile('');
  await app.call('reports.write', { fileId: app.files.grant('write', path).id });
  expect(readFileSync(path, 'utf8')).toMatch(/Past repairs.*TIC1.*The repair worked/s);
  await app.call('loops.record', { id, status: 'open' });
  expect((await reviewedHistory(app)).repair).toBeNull();
  expect((await app.call('loops.get', { id })).verdict.oscillating).toBe(true);
});

it.each([
  ['a second repair', { status: 'repaired', repairedAt: 900_000 }, true],
  ['a second repair with no time', { status: 'repaired' }, true],
  ['an earlier time for the same repair', { status: 'repaired', repairedAt: 200_000 }, false],
  ['another importance', { importance: 'high' }, false],
])('ends an overrule only at a new repair: %s', async (_, change, ends) => {
  const { app, importText } = openApp();
  await importText(wideCsv(1200, cyclingLoop('FIC1')));
  await app.call('loops.record', { id, status: 'repaired', repairedAt: 300_000 });
  await app.call('loops.record', { id, overrule: { cause: 'stiction', reason: 'Still sticks.' } });
  await app.call('loops.record', { id, ...change });
  const { overrule, repairedAt } = await app.call('loops.get', { id });
  expect([overrule === null, repairedAt > 300_000]).toEqual([ends, ends]);
  expect(await app.call('notes.list', { id })).toHaveLength(Number(ends));
});

it('keeps what an engineer said over a review, a restart, a new name and an undo', async () => {
  const first = openApp();
  const csv = wideCsv(1200, cyclingLoop('FIC1'));
  await first.importText(csv);
  await first.app.call('loops.review', {});
  const model = { gain: 2, timeConstantSeconds: 9, delaySeconds: 3 };
  const said = { importance: 'high', status: 'ordered', overrule: { cause: 'sensor', reason: 'Loose wire' } };
  await first.app.call('loops.record', { id, ...said });
  await first.app.call('notes.add', { id, text: "<b>Order</b> 17'; --" });
  expect(await first.app.call('loops.review', {})).toEqual({ reviewed: 0 });
  await first.app.call('loops.record', { id, model });
  expect(await first.app.call('loops.review', {})).toEqual({ reviewed: 1 });
  expect((await first.app.call('loops.diagnose', { id })).evidence.valve.model).toEqual(model);
  await first.close();

  const { app, importText } = openApp(first.database);
  await app.call('imports.undo', { id: 1 });
  expect(await app.call('loops.list', {})).toEqual([]);
  await importText(csv);
  const [found] = await app.call('loops.list', {});
  await app.call('loops.assign', { id: found.id, name: 'Feed', type: found.type, tags: found.tags });
  await app.call('loops.review', {});
  const loop = await app.call('loops.get', { id: found.id });
  expect(loop).toMatchObject({ ...said, model, verdict: { cause: 'sensor', reasons: ['Loose wire'] } });
  expect(loop.engineVerdict.cause).not.toBe('sensor');
  expect(await app.call('notes.list', { id: found.id })).toMatchObject([{ text: "<b>Order</b> 17'; --" }]);
});

it('orders the loops by their weighted score', async () => {
  const { app, importText } = openApp();
  await importText(wideCsv(1200, { ...cyclingLoop('FIC1'), ...cyclingLoop('FIC2') }));
  await app.call('loops.review', {});
  await app.call('loops.record', { id: 2, importance: 'critical' });
  const [worst, next] = await app.call('loops.list', {});
  expect(worst.name).toBe('FIC2');
  expect(worst.score / next.score).toBeCloseTo(4);
});

it('says what is wrong with a bad record', async () => {
  const { app, importText } = openApp();
  await importText(wideCsv(10, cyclingLoop('FIC1')));
  const record = (change) => app.call('loops.record', { id, ...change });
  const model = { gain: 1, timeConstantSeconds: 5, delaySeconds: 0 };
  await expect(record({ model: { ...model, gain: 0 } })).rejects.toThrow(/cannot be zero/);
  await expect(record({ model: { ...model, delaySeconds: -1 } })).rejects.toThrow(/cannot be negative/);
  await expect(record({ status: 'repaired', repairedAt: -5 })).rejects.toThrow(/later than the start/);
  await expect(record({ status: 'repaired', repairedAt: Date.UTC(2162, 0) })).rejects.toThrow(
    /in the future/,
  );
  await expect(record({ overrule: { cause: 'none', finding: 'tight', reason: '' } })).rejects.toThrow(
    /another cause/,
  );
  await expect(record({ id: 9, importance: 'low' })).rejects.toThrow(/no longer exists/);
  await expect(app.call('notes.add', { id, text: ' ' })).rejects.toThrow(/needs some text/);
});
