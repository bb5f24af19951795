import type { FileRef } from '../sources/imports.ts';
import type { Failure, Outcome } from './errors.ts';
import type { Input, Method } from './inputs.ts';
import type { Output } from './outputs.ts';
import type { Progress } from './progress.ts';

export type { Progress };

/** What an open screen should load again. */
export type Topic =
  | 'tags'
  | 'imports'
  | 'loops'
  | 'watching'
  | 'servers'
  | 'sensors'
  | 'events'
  | 'estimators'
  | 'suggestions'
  | 'outputs'
  | 'storage'
  | 'jobs';

export type AppEvent =
  | ({ type: 'progress'; callId: string } & Progress)
  | { type: 'changed'; topics: Topic[] }
  /** The review that the app starts by itself after an import or a change of loop; `null` once it ends. */
  | { type: 'reviewing'; progress: Progress | null }
  /** A long import from a watched folder; `null` once it ends. */
  | { type: 'importing'; progress: Progress | null }
  /** Work that the app started by itself went wrong. */
  | { type: 'failed'; failure: Failure };

/** All that a page can ask of its host. `PageFile` is the DOM's File, which this layer cannot name. */
export interface Bridge<PageFile> {
  /** The page makes up `callId`, to match progress events and to cancel. */
  call<M extends Method>(method: M, input: Input<M>, callId: string): Promise<Outcome<Output<M>>>;
  cancel(callId: string): void;
  /** Returns the function that stops listening. */
  onEvent(listener: (event: AppEvent) => void): () => void;
  /** Lets handlers read a file that the user dropped or picked. */
  offerFile(file: PageFile): Promise<Outcome<FileRef>>;
  /** Says that an offered file is no longer needed, so that a host which made a copy can delete it. */
  releaseFile(file: FileRef): void;
  /** Asks the user for a folder that handlers may read. `null` if the user backs out. */
  chooseFolder(): Promise<Outcome<FileRef | null>>;
  /** Lets handlers write one file. `null` if the user backs out. */
  chooseDestination(suggestedName: string): Promise<Outcome<FileRef | null>>;
  /** Hands a written file to the user: a download in a browser, nothing to do on the desktop. */
  deliver(file: FileRef): void;
}
