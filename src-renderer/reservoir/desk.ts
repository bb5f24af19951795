import { shallowReactive } from 'vue';
import type { Input } from '../../src-shared/api/inputs.ts';
import type { OpenStudy } from '../../src-shared/api/methods/reservoir.ts';
import { unwrap } from '../../src-shared/api/errors.ts';
import type { FileRef } from '../../src-shared/sources/imports.ts';
import { chooseFolder } from '../host/choose-folder.ts';
import { ask, bridge, call } from '../host/host.ts';
import { useJob, type Job } from '../host/use-job.ts';
import { lastingTask, type Task } from '../host/use-task.ts';

type Source = Input<'studies.open'>;

export type RunChoices = Pick<Input<'studies.run'>, 'afresh' | 'keep'>;

/** What is open, which the match's job keeps for a page that comes later. */
interface Opened {
  folder: (FileRef & { studies: string[] }) | null;
  source: Source | null;
  study: OpenStudy | null;
  /** The file that was asked for last, to head its errors. */
  asked: string;
  /** Held while its study is open, since a run that stops is followed by another reading. */
  offered: FileRef | null;
}

function followMatch(): Job<'studies.run', Opened> {
  return useJob<'studies.run', Opened>('studies.run', 'match', {
    label: 'Matching a reservoir',
    onFound: (_, opened) => Object.assign(desk, opened),
    onEnd(result) {
      if (result && desk.study) desk.study = { ...desk.study, result: result.output, resumesFrom: null };
      // Only the host knows how far a stopped run came.
      else void readAgain();
    },
  });
}

/** The open study and its run, which outlive their screen. */
export const desk: Opened & { opening: Task; matching: Job<'studies.run', Opened> } = shallowReactive({
  folder: null,
  source: null,
  study: null,
  asked: '',
  offered: null,
  opening: lastingTask(),
  matching: followMatch(),
});

async function open(name: string, findSource: () => Source | Promise<Source>): Promise<void> {
  desk.asked = name;
  const opened = await desk.opening.run(async (options) => {
    const source = await findSource();
    return { source, study: await ask('studies.open', source, options) };
  });
  if (opened) Object.assign(desk, opened);
}

export const openStudy = (name: string, source: Source): Promise<void> => open(name, () => source);

export async function openStudyFile(file: File | undefined): Promise<void> {
  if (!file) return;
  closeStudy();
  await open(file.name, async () => {
    desk.offered = unwrap(await bridge.offerFile(file));
    return { fileId: desk.offered.id };
  });
}

export async function readAgain(): Promise<void> {
  if (desk.source) await openStudy(desk.asked, desk.source);
}

export async function openFolder(): Promise<void> {
  const folder = await chooseFolder('studies');
  if (!folder) return;
  desk.opening.error = null;
  desk.folder = { ...folder, studies: await call('studies.inFolder', { folderId: folder.id }) };
}

export function closeStudy(): void {
  desk.opening.cancel();
  if (desk.offered) bridge.releaseFile(desk.offered);
  desk.offered = desk.source = desk.study = desk.opening.error = null;
  desk.matching.close();
  desk.matching = followMatch();
}

export async function runStudy(choices: RunChoices, allowed?: string): Promise<void> {
  if (!desk.study) return;
  const study = (desk.study = { ...desk.study, result: null });
  const { folder, source, asked, offered } = desk;
  const opened = { folder, source, study, asked, offered };
  await desk.matching.start(() => ({ studyId: study.studyId, ...choices, allowed }), opened);
}
