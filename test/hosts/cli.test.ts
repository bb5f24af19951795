import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cyclingLoop, wideCsv } from '../support/app.ts';
import { sightglass, sightglassJson } from '../support/cli.ts';
import { hasRealData, realData } from '../support/real-data.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const newDatabase = () => join(scratchFolder(), 'plant.db');

it("takes columns' roles, and uses remembered ones only on request", () => {
  const db = newDatabase();
  sightglassJson(
    'import',
    scratchFile('p,"K,L",X\n0,17,1\n'),
    '--columns',
    '1=time,K,L=tag',
    '--remember',
    '--db',
    db,
  );
  const next = scratchFile('p,"K,L",X\n0,17,2\n');
  expect(sightglass('inspect', next, '--db', db).status).toBe(2);
  expect(sightglassJson('inspect', next, '--remembered', '--compare', '--db', db)).toMatchObject({
    tags: { 17: { count: 1 } },
    consequences: [expect.stringContaining('overwrite 1 stored value')],
  });
});

it('imports, lists, exports and diagnoses', () => {
  const db = newDatabase();
  const file = scratchFile(wideCsv(1200, cyclingLoop('FIC1')));
  expect(sightglassJson('import', file, '--db', db)).toMatchObject({
    files: [{ file, tags: 3, samples: 3600, warnings: [] }],
  });
  const summary = {
    unit: null,
    count: 1200,
    from: '1970-01-01T00:00:00.000Z',
    to: '1970-01-01T00:19:59.000Z',
  };
  expect(sightglassJson('tags', '--db', db).tags['FIC1.PV']).toMatchObject(summary);

  const out = join(scratchFolder(), 'out.csv');
  sightglassJson('export', 'FIC1.PV', '--out', out, '--db', db);
  const original = sightglassJson('inspect', file, '--samples').tags['FIC1.PV'];
  expect(original.samples[0]).toEqual([summary.from, 50]);
  expect(sightglassJson('inspect', out, '--samples').tags).toEqual({ 'FIC1.PV': original });

  const [stored] = sightglassJson('diagnose', '--db', db).loops;
  expect(stored).toMatchObject({ loop: 'FIC1', oscillating: true, periodSeconds: expect.closeTo(60, 0) });
  expect(sightglassJson('diagnose', file).loops).toEqual([{ ...stored, file }]);
  expect(stored.findings[0]).toBe(stored.finding);
  expect(sightglass('diagnose', '--db', db).stdout).toMatch(
    new RegExp(`^Loop +Action +Findings.*\\nFIC1 +${stored.action} +${stored.finding}`),
  );
});

it('leaves the historian alone when it is given a file', () => {
  const db = newDatabase();
  const file = scratchFile(wideCsv(100, cyclingLoop('FIC1')));
  for (const command of ['inspect', 'diagnose']) sightglassJson(command, file, '--db', db);
  expect(existsSync(db)).toBe(false);
});

it.each([
  ['empty', () => scratchFile('')],
  ['binary', () => scratchFile(Buffer.from([0, 1, 2, 3, 255, 0, 7, 8, 9]))],
  ['does not exist', () => join(scratchFolder(), 'export.csv')],
])('says "%s" of such a file, and stores nothing', (cause, makeFile) => {
  const db = newDatabase();
  for (const command of ['import', 'inspect', 'diagnose']) {
    const message = expect.stringMatching(new RegExp(`^.*export\\.csv: .*${cause}.*\\n$`));
    expect(sightglass(command, makeFile(), '--db', db, '--json')).toEqual({
      status: 2,
      stdout: '',
      stderr: message,
    });
  }
  expect(sightglassJson('tags', '--db', db)).toEqual({ tags: {} });
});

it.each([['nonsense'], ['diagnose', '--loop-type', 'magic'], ['export'], ['serve', '--port', 'x']])(
  'exits 2 on the usage %s',
  (...args) => {
    expect(sightglass(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('error'),
    });
  },
);

describe.skipIf(!hasRealData)('the real loops', () => {
  it('all import, and get the same verdict from the historian as from their files', () => {
    const files = ['labelled', 'unlabelled'].flatMap((set) =>
      readdirSync(realData('loops', set))
        .filter((name) => name !== 'labels.csv')
        .map((name) => realData('loops', set, name)),
    );
    const db = newDatabase();
    expect(sightglassJson('import', ...files, '--db', db).files.flatMap(({ warnings }) => warnings)).toEqual(
      [],
    );
    // The historian cuts a month's record at midnights, and a file is cut into equal parts.
    const comparable = ({ loop, stiction, reasons, ...rest }) =>
      loop === 'BAS8'
        ? { stiction, reasons: reasons.slice(0, 1).map(Boolean) }
        : { ...rest, stiction, reasons, file: null };
    const byLoop = ({ loops }) => Object.fromEntries(loops.map((loop) => [loop.loop, comparable(loop)]));
    const verdicts = byLoop(sightglassJson('diagnose', '--db', db));
    expect(byLoop(sightglassJson('diagnose', ...files))).toEqual(verdicts);
    expect(Object.values(verdicts).filter(({ reasons }) => reasons.length > 0)).toHaveLength(67);
    expect([verdicts.POW2.stiction, verdicts.POW3.stiction]).toEqual(['yes', 'no']);
    expect(verdicts.POW2.stictionPercent).toBeGreaterThanOrEqual(9);
    expect(verdicts.POW2.stictionPercent).toBeLessThanOrEqual(14);
  });
});
