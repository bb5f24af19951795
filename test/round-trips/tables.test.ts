import { beforeAll, describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { readDaySeries } from '../../src-main/import/reservoir/day-series.ts';
import { STUDY_TABLES } from '../../src-shared/reservoir/study-tables.ts';
import { cyclingLoop, wideCsv } from '../support/app.ts';
import { FLOOD } from '../support/studies.ts';
import { readCells, sharedApp } from './support.ts';

const { app, newPath, fileOf, read, write } = sharedApp();

it('gives the overview back cell for cell, with commas, quotes and accents', async () => {
  const loops = { ...cyclingLoop('FIC1', 40), ...cyclingLoop('Kühler; Süd', 75) };
  await app.call('imports.add', { fileId: read(fileOf(wideCsv(1200, loops))) });
  const [{ id }] = await app.call('loops.list', {});
  const reason = 'Seen on site, "twice";\nsee the log';
  await app.call('loops.record', { id, overrule: { cause: 'stiction', reason } });
  const out = newPath('overview.csv');
  await app.call('reports.exportOverview', { fileId: write(out) });

  const rows = readCells(out);
  const byName = Object.fromEntries(rows.map((row) => [row.Loop, row]));
  expect(rows).toHaveLength(2);
  expect([byName.FIC1['Period (s)'], byName['Kühler; Süd']['Period (s)']]).toEqual([
    expect.closeTo(40, 0),
    expect.closeTo(75, 0),
  ]);
  for (const { id: other, name, verdict } of await app.call('loops.list', {}))
    expect(byName[name]).toMatchObject({
      Finding: verdict.headline,
      Advice: verdict.advice,
      'Reason for overrule': other === id ? reason : '',
      'Judged to': new Date(verdict.range.to).toISOString(),
    });
});

describe('a match', () => {
  const variables = ['West.oilRate', 'East.oilRate'].map((name) => ({ name, sd: 0.2 }));
  const study = { ...FLOOD, observations: { ...FLOOD.observations, variables }, method: { members: 11 } };
  const source = (path) => ({ path, name: 'table.csv' });

  async function match(changes = {}) {
    const path = fileOf(stringify({ ...study, ...changes }, { aliasDuplicateObjects: false }), 'study.yaml');
    const files = { fileId: app.files.grant('follow', path).id, outId: write(newPath('match')) };
    const { studyId } = await app.call('files.openStudy', files);
    return { files, studyId, result: await app.call('studies.run', { studyId }) };
  }

  let files, studyId, result;
  beforeAll(async () => void ({ files, studyId, result } = await match()));

  it('opens its folder again to the same result', async () => {
    expect((await app.call('files.openStudy', files)).result).toEqual(result);
  });

  const STAGES = ['prior', 'posterior'];
  const CHECKS = {
    async observations(path) {
      const { series } = readDaySeries(source(path));
      for (const { name, observed } of result.variables)
        expect(series.get(name)).toEqual({
          days: [50, 100, 150],
          values: observed.map(({ value }) => value),
        });
      const again = await match({ truth: undefined, observations: { file: path, variables } });
      expect(again.result.variables.map(({ observed }) => observed)).toEqual(
        result.variables.map(({ observed }) => observed),
      );
    },
    predictions(path) {
      const groups = Map.groupBy(
        readCells(path),
        ({ stage, variable, day }) => `${stage} ${variable} ${day}`,
      );
      const medianOf = (rows) => rows.map(({ value }) => value).sort((a, b) => a - b)[5];
      for (const stage of STAGES)
        for (const variable of result.variables)
          expect(result.days.map((day) => medianOf(groups.get(`${stage} ${variable.name} ${day}`)))).toEqual(
            variable[stage].p50,
          );
    },
    forecast(path) {
      const rowsOf = (stage, { name, unit, [stage]: { p10, p50, p90 } }) =>
        result.days.map((day, i) => ({
          stage,
          day,
          variable: name,
          p10: p10[i],
          p50: p50[i],
          p90: p90[i],
          unit,
        }));
      expect(readCells(path)).toEqual(
        STAGES.flatMap((stage) => result.variables.flatMap((variable) => rowsOf(stage, variable))),
      );
    },
    members(path) {
      expect(readCells(path)).toEqual(
        result.members.map(({ member, before, after }, i) => ({
          ...{ rank: i + 1, member, wmseBefore: before.wmse, wmseAfter: after.wmse },
          ...{ r2Before: before.r2, r2After: after.r2 },
        })),
      );
    },
    async permeability(path) {
      const plane = { axis: 'j', index: 1 };
      const { mean } = await app.call('studies.map', {
        studyId,
        update: result.updates.length - 1,
        ...plane,
      });
      const again = await match({ truth: { file: path } });
      const { truth } = await app.call('studies.map', { studyId: again.studyId, update: 0, ...plane });
      expect(truth).toEqual(mean.map((log) => expect.closeTo(log, 3)));
    },
  };

  it.each(STUDY_TABLES)('reads back to its result from the table of %s', async (table) => {
    const path = newPath(`${table}.csv`);
    await app.call('studies.export', { studyId, table, fileId: write(path) });
    await CHECKS[table](path);
  });
});
