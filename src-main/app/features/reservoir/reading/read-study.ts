import { createHash } from 'node:crypto';
import type { StudyFile } from '../../../../../src-shared/reservoir/study-file.ts';
import { cellsIn } from '../../../../engines/reservoir/cells.ts';
import { checkStudy, MOST_NUMBERS } from '../../../../engines/reservoir/file/check-study.ts';
import { parseStudy } from '../../../../engines/reservoir/file/parse-study.ts';
import {
  checkCurves,
  listDays,
  risingDays,
  studyVariables,
  studyWells,
} from '../../../../engines/reservoir/file/study-parts.ts';
import { StudySource } from '../../../../engines/reservoir/file/study-source.ts';
import type { Study } from '../../../../engines/reservoir/study.ts';
import { FileProblem } from '../../../../import/file-problem.ts';
import type { SourceFile } from '../../../../import/plant-export.ts';
import { readYamlText } from '../../../../import/read-model-text.ts';
import { readCellValues, readWholeField } from '../../../../import/reservoir/cell-values.ts';
import { readNumberRows } from '../../../../import/reservoir/number-rows.ts';
import { readDeck, type DeckFile } from './read-deck.ts';
import { readObservations } from './read-observations.ts';
import { fileFinder, type FindFile, type StudyLocation } from './study-files.ts';

export interface LoadedStudy {
  study: Study;
  text: string;
  inputs: SourceFile[];
  /** Empty for a built-in simulator. */
  deck: DeckFile[];
  /** Stands for all that decides the result except the seed, so not for comments, the name or `run`. */
  key: string;
  warnings: string[];
}

/** Reads and checks a study and the files that it names. It runs nothing. */
export function readStudy(location: StudyLocation): LoadedStudy {
  const text = readYamlText(location, 'study');
  const source = new StudySource(text, location.name);
  const file = parseStudy(source);
  checkStudy(source, file);
  const inputs: SourceFile[] = [location];
  const find = fileFinder(source, location, inputs);
  const { name, grid, method, run, truth } = file;
  const { cores, ...prior } = file.prior;
  const simulator = readSimulator(source, file, find);
  const variables = studyVariables(source, file, simulator);
  const { warnings, ...history } = readObservations(source, file.observations, find);
  const reportDays = risingDays([...history.matchDays, ...listDays(source, ['forecast'], file.forecast)]);
  if (reportDays.length * variables.length * method.members > MOST_NUMBERS)
    throw source.error(
      ['observations'],
      'The predictions would not fit in memory. Use fewer days, variables or members.',
    );

  const study: Study = {
    ...{ name, grid, method, run, prior, simulator, variables, reportDays, ...history },
    cores: readCores(cores, grid.cells, find),
    truth:
      truth && 'file' in truth
        ? readWholeField(find(['truth', 'file'], truth.file), grid.cells)
        : (truth ?? null),
    wells: studyWells(file),
    hasNoisyTruth: file.observations.noise,
    alpha: file.observations.alpha,
  };
  const deck = simulator.type === 'external' ? readDeck(source, simulator, find) : [];
  return { study, text, inputs, deck, key: keyOf(study, deck), warnings };
}

function readSimulator(source: StudySource, { simulator }: StudyFile, find: FindFile): Study['simulator'] {
  if (simulator.type !== 'two-phase') return simulator;
  const stated = simulator.relativePermeability;
  const curves =
    'file' in stated ? readCurves(find(['simulator', 'relativePermeability', 'file'], stated.file)) : stated;
  checkCurves(source, curves);
  return { ...simulator, relativePermeability: curves };
}

function readCurves(file: SourceFile): [number, number, number][] {
  const rows: [number, number, number][] = [];
  readNumberRows(file, () => (row, line) => {
    if (row.length !== 3)
      throw new FileProblem(
        "give three columns: the injected phase's saturation, its relative permeability and the oil's.",
        line,
      );
    rows.push([row[0], row[1], row[2]]);
  });
  return rows;
}

/** Of two cores in one cell, the later counts. */
function readCores(
  cores: StudyFile['prior']['cores'],
  counts: Study['grid']['cells'],
  find: FindFile,
): Study['cores'] {
  const values: Map<number, number | undefined> =
    'file' in cores ? readCellValues(find(['prior', 'cores', 'file'], cores.file), counts) : new Map();
  for (const core of 'file' in cores ? [] : cores)
    for (const cell of cellsIn(core, counts)) values.set(cell, core.permeability);
  return Array.from(values, ([cell, permeability]) => ({ cell, permeability }));
}

function keyOf(study: Study, deck: DeckFile[]): string {
  const hash = createHash('sha256');
  const json = JSON.stringify({ ...study, name: null, run: null }, (_, value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    hash.update(value);
    return value.length;
  });
  for (const { bytes } of deck) hash.update(`${bytes.length}:`).update(bytes);
  return hash.update(json).digest('hex').slice(0, 32);
}
