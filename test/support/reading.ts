import { basename } from 'node:path';
import { PlantExport } from '../../src-main/import/plant-export.ts';
import { readSeries } from '../../src-main/import/read-series.ts';
import { toSampleValue } from '../../src-shared/series/samples.ts';
import { scratchFile } from './scratch.ts';

/** A file through the importer: each tag's samples as `[ISO time, value]`, its values alone, report times and unit. */
export function readPath(path, options = {}) {
  const { tags, warnings } = PlantExport.use(
    { path, name: basename(path) },
    { timezone: 'UTC', ...options },
    (source) => readSeries(source, () => undefined),
  );
  const byName = (describe) => Object.fromEntries(tags.map((tag) => [tag.name, describe(tag)]));
  const valuesOf = ({ values, labels }) => Array.from(values, (value) => toSampleValue(value, labels));
  return {
    samples: byName((tag) => valuesOf(tag).map((value, i) => [new Date(tag.times[i]).toISOString(), value])),
    values: byName(valuesOf),
    reported: Object.fromEntries(
      tags
        .filter(({ reportedAt }) => reportedAt)
        .map(({ name, reportedAt }) => [name, Array.from(reportedAt, (time) => new Date(time).toJSON())]),
    ),
    units: byName(({ unit }) => unit),
    warnings,
  };
}

export const readText = (text, options = {}, name = undefined) => readPath(scratchFile(text, name), options);
