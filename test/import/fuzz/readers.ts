import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readModelFile } from '../../../src-main/app/features/estimators/model-files.compute.ts';
import { readStudy } from '../../../src-main/app/features/reservoir/reading/read-study.ts';
import { readLoopList } from '../../../src-main/import/loops/read-loop-list.ts';
import { PlantExport, type SourceFile } from '../../../src-main/import/plant-export.ts';
import { readSeries } from '../../../src-main/import/read-series.ts';
import { readSensorFile } from '../../../src-main/import/sensors/sensor-file.ts';

const ROOT = join(import.meta.dirname, '../../..');

const samplesIn = (...patterns: string[]): Buffer[] =>
  globSync(patterns, { cwd: ROOT })
    .sort()
    .map((path) => readFileSync(join(ROOT, path)));

const readExport = (file: SourceFile): unknown =>
  PlantExport.use(file, { timezone: 'Europe/Berlin' }, (source) => readSeries(source, () => undefined));

/** Each reader, with the valid files that are mutated for it. */
export const READERS = {
  csv: { name: 'export.csv', read: readExport, samples: samplesIn('test/fixtures/exports/*.csv') },
  workbook: {
    name: 'export.xlsx',
    read: readExport,
    samples: samplesIn('test/fixtures/workbooks/plant*.xlsx', 'test/fixtures/libreoffice/*.xlsx'),
  },
  model: { name: 'model.yaml', read: readModelFile, samples: samplesIn('examples/models/*.yaml') },
  study: {
    name: 'study.yaml',
    read: readStudy,
    samples: samplesIn('examples/reservoir-2d.yaml', 'examples/sagd.yaml'),
  },
  sensor: {
    name: 'sensor.json',
    read: readSensorFile,
    samples: samplesIn('test/fixtures/sensors/*.json', 'test/released/*/sensor.json'),
  },
  loopList: {
    name: 'loops.csv',
    read: readLoopList,
    samples: samplesIn('test/fixtures/libreoffice/loops.*'),
  },
};
