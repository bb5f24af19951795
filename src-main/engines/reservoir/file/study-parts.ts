import type { StudyFile, TwoPhaseSpec } from '../../../../src-shared/reservoir/study-file.ts';
import { quoted, suggestion } from '../../yaml/wording.ts';
import { variablesOf } from '../simulators/built-in.ts';
import type { Study } from '../study.ts';
import type { Path, StudySource } from './study-source.ts';

export const MOST_DAYS = 10_000;

/** To a millionth, so that a day that was counted in steps equals the same day in a file. */
export const roundDay = (day: number): number => Math.round(day * 1e6) / 1e6;

export const risingDays = (days: number[]): number[] =>
  [...new Set(days.map(roundDay))].filter((day) => day > 0).sort((a, b) => a - b);

export function listDays(source: StudySource, path: Path, days: StudyFile['forecast']): number[] {
  if (days === undefined || Array.isArray(days)) return risingDays(days ?? []);
  const { every, from = every, to } = days;
  const count = Math.floor(roundDay((to - from) / every)) + 1;
  if (count < 1) throw source.error(path, `These days start at ${from}, after their end. Raise "to".`);
  if (count > MOST_DAYS) throw source.error(path, `These are over ${MOST_DAYS} days. Raise "every".`);
  return risingDays(Array.from({ length: count }, (_, n) => from + n * every));
}

/** With what a built-in simulator knows of each. An external one's names show only in its results. */
export function studyVariables(
  source: StudySource,
  file: StudyFile,
  simulator: Study['simulator'],
): Study['variables'] {
  const offered = simulator.type === 'external' ? null : variablesOf(simulator);
  return file.observations.variables.map(({ name, unit, at, sd, relative }, n) => {
    const known = offered?.find((variable) => variable.name === name);
    if (offered && !known)
      throw source.error(
        ['observations', 'variables', n, 'name'],
        `The simulator has no variable ${quoted(name)}. ${suggestion(
          name,
          offered.map((variable) => variable.name),
        )}`,
      );
    return { name, sd, relative, unit: unit ?? known?.unit ?? null, at: at ?? known?.at ?? null };
  });
}

export function studyWells({ simulator }: StudyFile): Study['wells'] {
  if (simulator.type === 'external') return [];
  const wells = simulator.type === 'sagd' ? simulator.pairs : simulator.wells;
  return wells.map(({ name, i, j, k }) => ({ name, at: { i, j, ...(k && { k }) } }));
}

export function checkCurves(source: StudySource, curves: TwoPhaseSpec['relativePermeability']): void {
  const refuse = (message: string): Error => source.error(['simulator', 'relativePermeability'], message);
  if (!Array.isArray(curves)) {
    if (curves.residualOil + curves.residualInjected < 1) return;
    throw refuse('The residual saturations leave nothing to flow. Keep their sum under 1.');
  }
  if (curves.length < 2) throw refuse('The table needs at least two rows.');
  for (const [n, row] of curves.entries()) {
    if (!row.every((value) => value >= 0 && value <= 1))
      throw refuse(`Row ${n + 1} needs three numbers from 0 to 1.`);
    if (row[1] + row[2] === 0)
      throw refuse(`In row ${n + 1} neither phase can flow. Give one a value above 0.`);
    const above = curves[n - 1];
    if (above && (row[0] <= above[0] || row[1] < above[1] || row[2] > above[2]))
      throw refuse(
        `Row ${n + 1} is out of order. The columns are the injected phase's saturation and relative permeability, which rise, and the oil's, which falls.`,
      );
  }
}
