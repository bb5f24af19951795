import type { GroupOutputs } from '../../../../src-shared/api/methods/groups.ts';
import type { LoopListOutputs } from '../../../../src-shared/api/methods/loop-list.ts';
import type { LoopOutputs } from '../../../../src-shared/api/methods/loops.ts';
import type { RecordOutputs } from '../../../../src-shared/api/methods/records.ts';
import type { ReportOutputs } from '../../../../src-shared/api/methods/reports.ts';
import type { RetuneOutputs } from '../../../../src-shared/api/methods/retune.ts';
import type { SuggestionOutputs } from '../../../../src-shared/api/methods/suggestions.ts';
import type { LoopSummary } from '../../../../src-shared/loops/loops.ts';
import { readHistory } from '../../../engines/performance/read-history.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { Services } from '../../runtime/services.ts';
import { diagnoseFiles } from './diagnose-files.ts';
import { loopSummaries, loopSummary } from './queries.ts';
import { exportOverview, writeReport } from './report/write-reports.ts';
import { BackgroundReview } from './review/background-review.ts';
import { currentVerdicts, reviewLoops } from './review/review-loops.ts';
import { Suggestions } from './suggestions/suggestions.ts';
import { tasks } from './tasks.ts';

/** Reasons and a sparkline's digits are half the bytes of a list, which is sent again with every batch. */
function forListing(loop: LoopSummary): LoopSummary {
  const good = loop.sparkline.filter((value) => value !== null);
  const low = Math.min(...good);
  const span = Math.max(...good) - low || 1;
  return {
    ...loop,
    verdict: loop.verdict && { ...loop.verdict, reasons: [] },
    sparkline: loop.sparkline.map((value) =>
      value === null ? null : Math.round((99 * (value - low)) / span),
    ),
  };
}

/** Once a change to the loops is stored, the screens and the review follow it. */
async function following<Result>(services: Services, write: Promise<Result>): Promise<Result> {
  const result = await write;
  services.stateOf(BackgroundReview).followLoops();
  return result;
}

export const handlers: Handlers<
  keyof (LoopOutputs &
    LoopListOutputs &
    GroupOutputs &
    RecordOutputs &
    ReportOutputs &
    RetuneOutputs &
    SuggestionOutputs)
> = {
  'files.diagnose': (input, services, job) => diagnoseFiles(services, input, job),
  'loops.list': (_, services) => services.read((historian) => loopSummaries(historian).map(forListing)),
  'loops.get': ({ id }, services) => services.read((historian) => loopSummary(historian, id)),
  'loops.assign': async (loop, services) => ({
    id: await following(services, services.workers.run(tasks.assignLoop, loop)),
  }),
  'loops.remove': ({ id }, services) => following(services, services.write('loops', 'remove', id)),
  'loops.review': async (_, services, job) => ({ reviewed: await reviewLoops(services, job) }),
  'loops.verdicts': ({ loopType }, services, job) => currentVerdicts(services, loopType, job),
  'loops.diagnose': (query, services, job) => services.query(tasks.diagnoseStoredLoop, query, job),

  'loopList.list': (_, services) => services.read(({ loops }) => loops.configs()),
  'loopList.preview': ({ fileId, ...choices }, services, job) =>
    services.query(tasks.previewLoopList, { file: services.files.resolve('read', fileId), ...choices }, job),
  'loopList.import': ({ fileId, ...choices }, services, job) =>
    following(
      services,
      services.workers.run(
        tasks.importLoopList,
        { file: services.files.resolve('read', fileId), ...choices },
        job,
      ),
    ),
  'loopList.export': ({ fileId }, services, job) =>
    services.query(tasks.exportLoopList, services.files.resolve('write', fileId), job),
  'loops.edit': (edit, services) => following(services, services.workers.run(tasks.editLoops, edit)),
  'areas.weeks': (_, services, job) => services.query(tasks.areaWeeks, null, job),
  'areas.edit': (edit, services) => following(services, services.workers.run(tasks.editArea, edit)),
  'conditions.try': ({ condition }, services, job) => services.query(tasks.tryCondition, condition, job),

  'suggestions.list': ({ fresh }, services, job) => services.stateOf(Suggestions).list(fresh, job),
  'suggestions.count': (_, services, job) => services.stateOf(Suggestions).count(job),
  'suggestions.accept': (input, services, job) =>
    following(services, services.stateOf(Suggestions).accept(input, job)),
  'suggestions.dismiss': ({ keys }, services, job) =>
    services.stateOf(Suggestions).setDismissed(keys, true, job),
  'suggestions.restore': ({ keys }, services, job) =>
    services.stateOf(Suggestions).setDismissed(keys, false, job),

  'groups.list': (_, services) => services.read(({ cycles }) => cycles.groups()),
  'groups.spectra': (_, services) => services.read(({ cycles }) => cycles.spectra()),

  'loops.record': (change, services) => following(services, services.workers.run(tasks.changeRecord, change)),
  'loops.history': ({ id }, services) =>
    services.read(({ loops, days }) => {
      const { ownVerdict, repairedAt } = loops.get(id);
      // An undo drops the verdict. Until the next review, the days may rest on samples that are gone.
      return readHistory(ownVerdict ? days.list(id).map(({ figures }) => figures) : [], repairedAt);
    }),
  'notes.list': ({ id }, services) =>
    services.read(({ loops, records }) => records.notes(loops.get(id).name)),
  'notes.add': (note, services) => services.announce(services.workers.run(tasks.addNote, note), 'loops'),
  'notes.delete': ({ noteId }, services) =>
    services.announce(services.write('records', 'deleteNote', noteId), 'loops'),

  'loops.retune': (query, services, job) => services.query(tasks.retuneStoredLoop, query, job),
  'files.retune': ({ fileId, listFileId, ...query }, { workers, files }, job) => {
    const list = listFileId === undefined ? undefined : files.resolve('read', listFileId);
    return workers.run(tasks.retuneFileLoop, { file: files.resolve('read', fileId), list, ...query }, job);
  },
  'controllerForm.get': (_, services) => services.read(({ retunes }) => retunes.form()),
  'controllerForm.set': (form, services) =>
    services.announce(services.write('retunes', 'saveForm', form), 'loops'),
  'retunes.list': ({ id }, services) =>
    services.read(({ loops, retunes }) => retunes.applied(loops.get(id).name)),
  'retunes.record': (retune, services) =>
    following(services, services.workers.run(tasks.recordRetune, retune)),
  'retunes.withdraw': (retune, services) =>
    following(services, services.workers.run(tasks.withdrawRetune, retune)),

  'reports.write': (input, services, job) => writeReport(services, input, job),
  'reports.exportOverview': (input, services, job) => exportOverview(services, input, job),
};
