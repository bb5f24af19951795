import { join } from 'node:path';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { OpenStudy, PlaneMap, ReservoirOutputs } from '../../../../src-shared/api/methods/reservoir.ts';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { describeStudy } from '../../../engines/reservoir/matching/match-result.ts';
import { pendingTasks, stageOf } from '../../../engines/reservoir/matching/match.ts';
import { planeMap } from '../../../engines/reservoir/matching/plane-map.ts';
import { tableOf } from '../../../engines/reservoir/matching/tables.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import { tableCsv } from '../../../import/write-csv.ts';
import { writeTextFile } from '../../../import/write-file.ts';
import { consentFor } from './consent.ts';
import { EXAMPLE_STUDIES, exampleStudy } from './find-studies.ts';
import type { StudyHandle } from './open-studies.ts';
import { readStudy } from './reading/read-study.ts';
import type { StudyLocation } from './reading/study-files.ts';
import { loadMatch, recentMatch, type SavedMatch } from './saved-match.ts';
import { resultOf } from './match-study.compute.ts';

/** A folder of its own, or one under a folder that all studies share. */
export type StudyHome = { folder: string } | { under: string };

const isFinished = ({ study, state }: SavedMatch): boolean => pendingTasks(study, state).length === 0;

function finished(saved: SavedMatch | null): SavedMatch {
  if (saved && isFinished(saved)) return saved;
  throw new InputError('This study has no result yet. Run it first.');
}

export function listExampleStudies(): ReservoirOutputs['studies.examples'] {
  return EXAMPLE_STUDIES.map((example) => {
    const { study, text } = readStudy(exampleStudy(example));
    return { example, name: study.name, description: /^#\s*(.*)/m.exec(text)?.[1] ?? '' };
  });
}

export function openStudy({
  location,
  home,
}: {
  location: StudyLocation;
  home: StudyHome;
}): Omit<OpenStudy, 'studyId'> & { handle: StudyHandle } {
  const loaded = readStudy(location);
  const { study, text, key, inputs } = loaded;
  const handle = { location, inputs, key, folder: 'folder' in home ? home.folder : join(home.under, key) };
  const saved = loadMatch(handle);
  const isDone = saved !== null && isFinished(saved);
  return {
    handle,
    name: study.name,
    text,
    cells: study.grid.cells,
    members: study.method.members,
    ...describeStudy(study),
    consent: consentFor(loaded),
    resumesFrom: saved && !isDone ? `${stageOf(study, saved.state).label}, with seed ${saved.seed}` : null,
    result: isDone ? resultOf(loaded, saved.state) : null,
  };
}

export function mapStudy({
  handle,
  ...plane
}: { handle: StudyHandle } & Omit<CheckedInput<'studies.map'>, 'studyId'>): PlaneMap {
  const { study, state } = finished(recentMatch(handle));
  return planeMap(study, state, plane);
}

export function exportStudyTable({
  handle,
  table,
  out,
}: {
  handle: StudyHandle;
  table: CheckedInput<'studies.export'>['table'];
  out: SourceFile;
}): void {
  const { study, state } = finished(loadMatch(handle));
  writeTextFile(out, [tableCsv(tableOf(study, state, table))]);
}
