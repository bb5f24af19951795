import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { App } from '../../src-main/app/app.ts';
import { scratchFile, scratchFolder } from './scratch.ts';

/** The real app, with its workers, on a database of its own. */
export function openApp(database = join(scratchFolder(), 'plant.db')) {
  const app = new App(database);
  let closing;
  const close = () => (closing ??= app.close());
  onTestFinished(close);
  const importPath = (path, job = {}) =>
    app.call('imports.add', { fileId: app.files.grant('read', path).id, options: { timezone: 'UTC' } }, job);
  const importText = (text, name = undefined, job = {}) => importPath(scratchFile(text, name), job);
  return { app, database, close, importPath, importText };
}

/** A wide export with elapsed seconds, from a function of the row for each column. */
export function wideCsv(rows, columns, firstRow = 0) {
  const lines = Array.from({ length: rows }, (_, i) =>
    [firstRow + i, ...Object.values(columns).map((valueAt) => valueAt(firstRow + i))].join(),
  );
  return `time (s),${Object.keys(columns)}\n${lines.join('\n')}\n`;
}

export const cyclingLoop = (name, period = 60) => ({
  [`${name}.SP`]: () => 50,
  [`${name}.PV`]: (t) => (50 + 2 * Math.sin((2 * Math.PI * t) / period)).toFixed(4),
  [`${name}.OP`]: (t) => (40 + 3 * Math.cos((2 * Math.PI * t) / period)).toFixed(4),
});
