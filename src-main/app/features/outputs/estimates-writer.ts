import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ESTIMATES_FILE } from '../../../../src-shared/storage/output-folder.ts';
import { reportProblem, type ProblemSource } from '../../events/problem-source.ts';
import { onHoldProblem, replaceFile } from '../../runtime/files/replace-file.ts';
import { RepeatingJob } from '../../runtime/repeating-job.ts';
import type { Services } from '../../runtime/services.ts';
import { estimateRows, type EstimateRow } from './estimate-rows.ts';
import { estimatesCsv } from './estimates-csv.ts';

const INTERVAL_MS = 2000;
/** Even if nothing has changed, so that a file which was taken away returns, and a folder which is gone is noticed. */
const REWRITE_AFTER_MS = 30_000;
const CLOSING_PATIENCE_MS = 2000;

export const OUTPUT_FOLDER: ProblemSource = {
  ...{ source: 'output', id: 1, name: 'Output folder' },
  ...{ kind: 'output-fault', fault: 'cannot-write', topic: 'outputs' },
};

/** Keeps the file of estimates current. */
export class EstimatesWriter {
  readonly job: RepeatingJob;
  /** The folder has one event, which also tells of the weekly report. */
  reportProblem: string | null = null;
  readonly #services: Services;
  #written: { folder: string; rows: EstimateRow[]; text: string; time: number } | undefined;

  constructor(services: Services) {
    this.#services = services;
    this.job = new RepeatingJob(services.log, 'writing estimates', (now) => this.#update(now));
  }

  start(): void {
    this.job.start(INTERVAL_MS);
  }

  /** With `null`, stops. */
  moveTo(folder: string | null): Promise<void> {
    const services = this.#services;
    return this.job.inTurn(async () => {
      const now = Date.now();
      const [before, rows] = await services.read(
        (historian) => [historian.destinations.find('outputs'), estimateRows(historian, now)] as const,
      );
      if (folder !== null) await this.#write(folder, rows, now);
      else this.#written = undefined;
      await (folder === null
        ? services.write('destinations', 'remove', 'outputs')
        : services.write('destinations', 'choose', 'outputs', folder));
      this.reportProblem = null;
      await reportProblem(services, OUTPUT_FOLDER, null, now);
      services.changed('outputs');
      if (before?.path && before.path !== folder && !before.isOnHold) await markStopped(before.path, rows);
    });
  }

  /** A short command leaves the file alone, since another process may be keeping it current. */
  async close(): Promise<void> {
    if (!this.job.isStarted) return;
    this.job.stop();
    await Promise.race([
      this.job.inTurn(() => this.#leave()),
      delay(CLOSING_PATIENCE_MS, null, { ref: false }),
    ]);
  }

  async #update(now: number): Promise<void> {
    const services = this.#services;
    const { path = null, isOnHold = false } =
      (await services.read(({ destinations }) => destinations.find('outputs'))) ?? {};
    // A restore or another process has changed it.
    if (this.#written?.folder !== path || isOnHold) await this.#leave();
    const problem = path === null ? null : isOnHold ? onHoldProblem(path) : await this.#refresh(path, now);
    await reportProblem(services, OUTPUT_FOLDER, problem, now);
  }

  /** Returns what is wrong. */
  async #refresh(folder: string, now: number): Promise<string | null> {
    const rows = await this.#services.read((historian) => estimateRows(historian, now));
    const written = this.#written;
    if (written?.text === estimatesCsv(rows) && Math.abs(now - written.time) < REWRITE_AFTER_MS)
      return this.reportProblem;
    try {
      await this.#write(folder, rows, now);
      return this.reportProblem;
    } catch (error) {
      if (written) written.time = -Infinity;
      return this.#services.log.failure('writing estimates', error).message;
    }
  }

  async #write(folder: string, rows: EstimateRow[], time: number): Promise<void> {
    const text = estimatesCsv(rows);
    await replaceFile(join(folder, ESTIMATES_FILE), [text]);
    this.#written = { folder, rows, text, time };
  }

  async #leave(): Promise<void> {
    const written = this.#written;
    this.#written = undefined;
    if (written) await markStopped(written.folder, written.rows);
  }
}

/** Where this fails, the rows still run out at their `valid_until`. */
async function markStopped(folder: string, rows: EstimateRow[]): Promise<void> {
  const text = estimatesCsv(rows.map((row) => ({ ...row, state: 'stopped' })));
  await replaceFile(join(folder, ESTIMATES_FILE), [text]).catch(() => undefined);
}
