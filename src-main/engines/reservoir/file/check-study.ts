import type { Box, StudyFile } from '../../../../src-shared/reservoir/study-file.ts';
import { quoted, suggestion } from '../../yaml/wording.ts';
import { boxEnds, cellCount } from '../cells.ts';
import type { Path, StudySource } from './study-source.ts';

const MOST_CELLS = 2_000_000;
const MOST_VARIABLES = 1000;
/** Of any table that has a column for each member: 400 MB. */
export const MOST_NUMBERS = 50_000_000;

/** What the form of the file cannot show: whether its parts agree. */
export function checkStudy(source: StudySource, file: StudyFile): void {
  const { prior, truth, observations, method } = file;
  checkSize(source, file);
  checkBoxes(source, file);
  checkWells(source, file);
  if (prior.bounds && !(prior.bounds[0] < prior.median && prior.median < prior.bounds[1]))
    throw source.error(
      ['prior', 'bounds'],
      'Give the lower bound first, and keep the median between the two.',
    );
  if (!truth && observations.file === undefined)
    throw source.error(
      ['observations'],
      'There is nothing to match. Give the observations a "file", or state a "truth".',
    );
  const unknownCore = Array.isArray(prior.cores) ? prior.cores.findIndex((core) => !core.permeability) : -1;
  if (!truth && unknownCore >= 0)
    throw source.error(
      ['prior', 'cores', unknownCore],
      'This core has no "permeability". Give it one, or state a "truth" to take it from.',
    );

  checkUnique(source, ['observations', 'variables'], observations.variables);
  const names = observations.variables.map(({ name }) => name);
  for (const [r, { variables }] of method.regions.entries()) {
    const v = variables.findIndex((name) => !names.includes(name));
    if (v >= 0)
      throw source.error(
        ['method', 'regions', r, 'variables', v],
        `${quoted(variables[v])} is not among the observed variables. ${suggestion(variables[v], names)}`,
      );
  }
}

function checkSize(source: StudySource, { grid, method, observations }: StudyFile): void {
  const cells = cellCount(grid.cells);
  if (cells > MOST_CELLS)
    throw source.error(['grid', 'cells'], `The grid has ${cells} cells. Keep to ${MOST_CELLS}.`);
  if (cells * method.members > MOST_NUMBERS)
    throw source.error(
      ['method', 'members'],
      `So many members of ${cells} cells would not fit in memory. Keep to ${Math.floor(MOST_NUMBERS / cells)}.`,
    );
  if (observations.variables.length > MOST_VARIABLES)
    throw source.error(
      ['observations', 'variables'],
      `There are too many variables. Keep to ${MOST_VARIABLES}.`,
    );
}

function checkBoxes(source: StudySource, { grid, prior, simulator, observations, method }: StudyFile): void {
  const check = (path: Path, box: Box): void => {
    const axis = boxEnds(box, grid.cells).findIndex(([, last], a) => last >= grid.cells[a]);
    if (axis >= 0)
      throw source.error(
        [...path, 'ijk'[axis]],
        `This lies outside the grid. Keep ${'ijk'[axis]} from 1 to ${grid.cells[axis]}.`,
      );
  };
  const checkAll = (path: Path, boxes: Box[]): void => boxes.forEach((box, n) => check([...path, n], box));
  if (Array.isArray(prior.cores)) checkAll(['prior', 'cores'], prior.cores);
  if (simulator.type === 'two-phase') checkAll(['simulator', 'wells'], simulator.wells);
  if (simulator.type === 'sagd') checkAll(['simulator', 'pairs'], simulator.pairs);
  checkAll(['method', 'regions'], method.regions);
  observations.variables.forEach(({ at }, n) => check(['observations', 'variables', n, 'at'], at ?? {}));
}

function checkWells(source: StudySource, { simulator }: StudyFile): void {
  if (simulator.type === 'sagd') {
    checkUnique(source, ['simulator', 'pairs'], simulator.pairs);
    const top = simulator.pairs.findIndex(({ k }) => k === 1);
    if (top >= 0)
      throw source.error(
        ['simulator', 'pairs', top, 'k'],
        'The injector lies in the layer above the producer, so k must be 2 or more.',
      );
    if (simulator.steamTemperature <= simulator.reservoirTemperature)
      throw source.error(['simulator', 'steamTemperature'], 'The steam must be hotter than the reservoir.');
  }
  if (simulator.type !== 'two-phase') return;
  const { wells } = simulator;
  const path = ['simulator', 'wells'];
  checkUnique(source, path, wells);
  const unclear = wells.findIndex(({ rate, pressure }) => !rate === !pressure);
  if (unclear >= 0)
    throw source.error(
      [...path, unclear],
      'Give this well either a "rate", to inject, or a "pressure", to produce.',
    );
  if (!wells.some(({ rate }) => rate) || !wells.some(({ pressure }) => pressure))
    throw source.error(
      path,
      'A flood needs an injector, which has a "rate", and a producer, which has a "pressure".',
    );
}

function checkUnique(source: StudySource, path: Path, items: { name: string }[]): void {
  const seen = new Set<string>();
  for (const [n, { name }] of items.entries()) {
    if (seen.has(name))
      throw source.error([...path, n], `${quoted(name)} appears twice. Remove or rename one.`);
    seen.add(name);
  }
}
