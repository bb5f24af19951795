import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../../src-shared/api/errors.ts';
import {
  DEMO_SAMPLES,
  DEMO_STEP_SECONDS,
  startDemoPlant,
  type DemoPlant,
} from '../../../engines/demo/demo-plant.ts';
import type { DemoRows, DemoUnit, UnitRun } from '../../../engines/demo/demo-unit.ts';
import { DEMO_UNITS } from '../../../engines/demo/demo-units.ts';
import type { DemoRun } from '../../../historian/sources/watch-store.ts';
import { csvText } from '../../../import/write-csv.ts';
import type { Services } from '../../runtime/services.ts';
import { causeOf } from '../../runtime/files/share-access.ts';
import { GrowingExport } from './growing-export.ts';
import { demoCsv } from './plant-file.compute.ts';
import { demoFolder, loadedDemo } from './queries.ts';
import { unitColumns } from './unit-file.compute.ts';

const STEP_MS = DEMO_STEP_SECONDS * 1000;
const FILE_PREFIX = 'Demo plant live ';

/** The simulation runs on the main thread, so it takes only a few milliseconds' worth at a time. */
const ROWS_AT_A_TIME = 360;

interface Running extends DemoRun {
  advance(samples: number): DemoPlant;
  /** The number of the next sample. */
  next: number;
  file: GrowingExport;
  units: { unit: DemoUnit; run: UnitRun; file: GrowingExport; labFile: GrowingExport }[];
}

/** Plays a control system: appends the demo plant's samples to files as their time comes. */
export class LiveDemo {
  readonly #services: Services;
  readonly #folderId: number;
  #running: Running | undefined;

  constructor(services: Services, folderId: number) {
    this.#services = services;
    this.#folderId = folderId;
  }

  async writeUpTo(now: number): Promise<void> {
    const stored = await this.#services.read(({ watches }) => watches.demoRun());
    if (!stored) return;
    try {
      const running =
        this.#running?.seed === stored.seed && this.#running.origin === stored.origin
          ? this.#running
          : await this.#resume(stored, now);
      // If a write fails, the next look starts again from what the historian has.
      this.#running = undefined;
      await this.#append(running, now);
      this.#running = running;
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      throw new InputError(
        `The demo plant cannot write to ${demoFolder(this.#services)}: ${causeOf(error)}.`,
      );
    }
  }

  async #resume(run: DemoRun, now: number): Promise<Running> {
    const latest = await this.#services.read((historian) =>
      Math.max(loadedDemo(historian)?.latest ?? 0, historian.watches.latestTaken(this.#folderId) ?? 0),
    );
    const next = Math.max(DEMO_SAMPLES, Math.floor((Math.min(latest, now) - run.origin) / STEP_MS) + 1);
    const advance = startDemoPlant(run.seed);
    for (let done = 0; done < next; done += ROWS_AT_A_TIME) {
      advance(Math.min(ROWS_AT_A_TIME, next - done));
      await setImmediate();
    }
    const folder = demoFolder(this.#services);
    await mkdir(folder, { recursive: true });
    // Whatever an earlier run wrote and the historian lacks is about to be written again.
    for (const name of await readdir(folder)) if (name.startsWith(FILE_PREFIX)) await rm(join(folder, name));
    const stamp = new Date(now).toISOString().slice(0, 19).replaceAll(':', '');
    const file = (part: string): GrowingExport =>
      new GrowingExport(join(folder, `${FILE_PREFIX}${stamp}Z${part}.csv`));
    const units: Running['units'] = [];
    for (const unit of DEMO_UNITS) {
      const files = { file: file(` ${unit.name}`), labFile: file(` ${unit.name} lab`) };
      units.push({ unit, run: await runUpTo(unit, run.seed, (next - 1) * DEMO_STEP_SECONDS), ...files });
    }
    return { ...run, advance, next, file: file(''), units };
  }

  async #append(running: Running, now: number): Promise<void> {
    const dueCount = (): number => Math.floor((now - running.origin) / STEP_MS) + 1 - running.next;
    if (dueCount() > DEMO_SAMPLES) {
      // After a long stop the plant carries on where it was, and the time between stays a gap.
      running.origin += (dueCount() - DEMO_SAMPLES) * STEP_MS;
      await this.#services.write('watches', 'saveDemoRun', { seed: running.seed, origin: running.origin });
    }
    while (dueCount() > 0) {
      const count = Math.min(ROWS_AT_A_TIME, dueCount());
      const { origin, next } = running;
      await running.file.append(demoCsv(running.advance(count), origin + next * STEP_MS));
      const csv = (tags: DemoUnit['tags'], rows: DemoRows): Iterable<string> =>
        csvText(unitColumns(tags, rows, origin), () => undefined);
      for (const { unit, run, file, labFile } of running.units) {
        const { plant, lab } = run((next + count - 1) * DEMO_STEP_SECONDS);
        await file.append(csv(unit.tags, plant));
        await labFile.append(csv([unit.lab], lab));
      }
      running.next += count;
    }
  }
}

async function runUpTo(unit: DemoUnit, seed: number, seconds: number): Promise<UnitRun> {
  const run = unit.start(seed);
  for (let done = unit.startSeconds; done < seconds; done += 10 * ROWS_AT_A_TIME * DEMO_STEP_SECONDS) {
    run(done);
    await setImmediate();
  }
  run(seconds);
  return run;
}
