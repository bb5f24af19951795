import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { formatTime } from '../../../../src-shared/display/text.ts';
import { problemOf } from '../../events/problem-source.ts';
import { BackOff } from '../../runtime/back-off.ts';
import { replaceFile } from '../../runtime/files/replace-file.ts';
import { RepeatingJob } from '../../runtime/repeating-job.ts';
import type { Services } from '../../runtime/services.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { EstimatesWriter, OUTPUT_FOLDER } from './estimates-writer.ts';

const dateOf = (time: number): string => formatTime(time).slice(0, 10);

/** The date of its Monday, on this machine's clock. */
function weekOf(time: number): string {
  const date = new Date(time);
  return dateOf(date.setDate(date.getDate() - ((date.getDay() + 6) % 7)));
}

/** Puts the loop report in the output folder once in each calendar week, at the first chance. */
export function weeklyReport(
  services: Services,
  writeReport: (fileId: string, job: Job) => Promise<unknown>,
): RepeatingJob {
  const { files, log } = services;
  const writer = services.stateOf(EstimatesWriter);
  const backOff = new BackOff(log, 'weekly report');

  async function write(folder: string, now: number, job: Job): Promise<void> {
    // Made here first, so that no worker waits for a share.
    const local = files.scratchPath();
    const name = `sightglass-loops-${dateOf(now)}.html`;
    try {
      await writeReport(files.grant('write', local, name).id, job);
      await replaceFile(join(folder, name), [await readFile(local, 'utf8')]);
    } finally {
      await rm(local, { force: true });
    }
    await services.write('destinations', 'noteWritten', 'outputs', folder, now);
    services.changed('outputs');
  }

  return new RepeatingJob(log, 'weekly report', async (now, job) => {
    const folder = await services.read((historian) => {
      const { path = null, isOnHold, writtenAt = null } = historian.destinations.find('outputs') ?? {};
      if (path === null || isOnHold || (writtenAt !== null && weekOf(writtenAt) === weekOf(now))) return null;
      const isFolderAway = problemOf(historian, OUTPUT_FOLDER) !== writer.reportProblem;
      return isFolderAway || historian.loops.configs().length === 0 ? null : path;
    });
    const problem = folder && (await backOff.attempt(folder, now, () => write(folder, now, job)));
    writer.reportProblem = problem && `The weekly loop report was not written. ${problem}`;
  });
}
