import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../../src-shared/api/outputs.ts';
import { byArea } from '../../../../../src-shared/display/areas.ts';
import type { LoopSummary } from '../../../../../src-shared/loops/loops.ts';
import { MOST_REPORT_RETUNES } from '../../../../../src-shared/loops/report-limits.ts';
import { readHistory } from '../../../../engines/performance/read-history.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { chooseLoops } from '../../../../report/choose-loops.ts';
import type { LoopPage, Report } from '../../../../report/report.ts';
import type { Services } from '../../../runtime/services.ts';
import { mapInParallel } from '../../../runtime/workers/map-in-parallel.ts';
import type { Job } from '../../../runtime/workers/workers.ts';
import { loopSummaries } from '../queries.ts';
import { reviewLoops } from '../review/review-loops.ts';
import { tasks } from '../tasks.ts';

async function listPlant(services: Services, area: string | null | undefined): Promise<LoopSummary[]> {
  const plant = await services.read(loopSummaries);
  if (plant.length === 0)
    throw new InputError('The database has no loops to report on. Import a file first.');
  if (area === undefined) return plant;
  const areas = byArea(plant);
  const [, loops] =
    areas.find(([name]) => name === area) ??
    areas.find(([name]) => name?.toLowerCase() === area?.toLowerCase()) ??
    [];
  if (loops) return loops;
  const names = areas.flatMap(([name]) => name ?? []);
  throw new InputError(
    area === null
      ? 'Every loop has an area.'
      : `There is no area named "${area}". ${names.length > 0 ? `The areas are ${names.join(', ')}.` : 'Give areas in the loop list.'}`,
  );
}

function readPastWork({ days, retunes }: Historian, plant: LoopSummary[]): Report['pastWork'] {
  const pastWork: Report['pastWork'] = new Map();
  for (const { id, name, repairedAt } of plant) {
    if (repairedAt === null) continue;
    const { repair } = readHistory(
      days.list(id).map(({ figures }) => figures),
      repairedAt,
    );
    const applied = retunes.applied(name).find(({ appliedAt }) => appliedAt === repairedAt);
    if (repair) pastWork.set(id, { comparison: repair, applied });
  }
  return pastWork;
}

async function retuneWorst({ workers }: Services, pages: LoopPage[], job: Job): Promise<Report['retunes']> {
  const due = pages.flatMap(({ loop: { id, verdict }, chosen }) =>
    verdict?.action === 'retune' ? { loop: id, verdict, range: chosen?.range } : [],
  );
  const retunes = await mapInParallel(
    due.slice(0, MOST_REPORT_RETUNES),
    { lanes: workers.threads, job, activity: 'Working out settings' },
    (query) => workers.run(tasks.retuneStoredLoop, query, { signal: job.signal }),
  );
  return new Map(retunes.map((retune, i) => [due[i].loop, retune]));
}

export async function writeReport(
  services: Services,
  { fileId, range, area, ...choice }: CheckedInput<'reports.write'>,
  job: Job,
): Promise<Output<'reports.write'>> {
  const { workers, files } = services;
  if (range && choice.loops.length !== 1) throw new InputError('A report on a range is for one loop.');
  const file = files.resolve('write', fileId);
  // A misspelt name is refused before the review, which can be long.
  chooseLoops(await listPlant(services, area), choice);
  await reviewLoops(services, job);

  const plant = await listPlant(services, area);
  const groups = await services.read(({ cycles }) => cycles.groups());
  const pastWork = await services.read((historian) => readPastWork(historian, plant));
  const pages = await mapInParallel(
    chooseLoops(plant, choice),
    { lanes: workers.threads, job, activity: 'Drawing loops' },
    (loop) => workers.run(tasks.gatherLoopPage, { loop, range }, { signal: job.signal }),
  );
  const selection = choice.loops.length > 0 ? 'named' : 'worst';
  const report: Report = {
    writtenAt: Date.now(),
    area: area === undefined ? undefined : plant[0].area,
    plant,
    groups,
    pages,
    pastWork,
    retunes: await retuneWorst(services, pages, job),
    form: await services.read(({ retunes }) => retunes.form()),
    selection,
  };
  await workers.run(tasks.writeReportFile, { file, report }, job);
  return { loops: pages.map(({ loop }) => loop.name) };
}

export async function exportOverview(
  services: Services,
  { fileId, area }: CheckedInput<'reports.exportOverview'>,
  job: Job,
): Promise<Output<'reports.exportOverview'>> {
  const file = services.files.resolve('write', fileId);
  await reviewLoops(services, job);
  const plant = await listPlant(services, area);
  await services.workers.run(tasks.writeOverviewFile, { file, plant }, job);
  return { rows: plant.length };
}
