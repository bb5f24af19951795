import { readFileSync } from 'node:fs';
import { realData } from '../../support/real-data.ts';

export const makeRecord = (fields) => ({
  startTime: 0,
  stepSeconds: 1,
  type: 'unknown',
  sp: null,
  position: null,
  manual: null,
  pvUnit: null,
  opUnit: null,
  ...fields,
});

export const series = (length, valueAt) => Float64Array.from({ length }, (_, k) => valueAt(k));

export function demoRecord(plant, loop) {
  const column = (suffix) => plant.columns.find(({ name }) => name === `${loop.name}.${suffix}`).values;
  return makeRecord({
    stepSeconds: plant.stepSeconds,
    type: loop.type,
    pv: column('PV'),
    sp: column(loop.spelling?.sp ?? 'SP'),
    op: column(loop.spelling?.op ?? 'OP'),
    position: loop.logsPosition ? column('POS') : null,
    manual: Uint8Array.from(column('MODE'), (mode) => (mode === 'MAN' ? 1 : 0)),
    pvUnit: loop.unit,
    opUnit: '%',
  });
}

function readRows(...path) {
  const lines = readFileSync(realData('loops', ...path), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(','));
}

export function readRealLoops() {
  return ['labelled', 'unlabelled'].flatMap((folder) =>
    readRows(folder, 'labels.csv').map(([name, type, step, , stiction, , basis]) => {
      const rows = readRows(folder, `${name}.csv`);
      const [sp, pv, op] = [1, 2, 3].map((column) =>
        Float64Array.from(rows, (row) => parseFloat(row[column])),
      );
      const record = makeRecord({ stepSeconds: Number(step), type, sp, pv, op });
      return { name, type, stiction, inBook: basis === 'book benchmark', record };
    }),
  );
}
