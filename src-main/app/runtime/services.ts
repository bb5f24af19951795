import type { AppEvent, Topic } from '../../../src-shared/api/bridge.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import { Historian } from '../../historian/historian.ts';
import { Ingest } from '../ingest/ingest.ts';
import { FailureNotice } from './failure-notice.ts';
import { FileGrants } from './files/file-grants.ts';
import { Jobs, type CallMethod } from './jobs/jobs.ts';
import { LiveRunner } from './live/live-runner.ts';
import { Log } from './log/log.ts';
import { tasks } from './tasks.ts';
import type { Task, TaskFunction } from './workers/define-tasks.ts';
import { Workers, type Job } from './workers/workers.ts';

type StoreMethod<Store extends keyof Historian, Name extends keyof Historian[Store]> = Extract<
  Historian[Store][Name],
  (...input: never[]) => unknown
>;

/** What the features share. The database is opened on first use, so work on a file alone never touches it. */
export class Services {
  readonly database: string;
  readonly log: Log;
  readonly workers: Workers;
  readonly files: FileGrants;
  readonly ingest: Ingest;
  readonly live: LiveRunner;
  readonly jobs: Jobs;
  readonly #states = new Map<unknown, unknown>();
  readonly #listeners = new Set<(event: AppEvent) => void>();
  readonly #closers: (() => Promise<void>)[] = [];
  #reader: Promise<Historian> | undefined;
  /** The message for a database that is too corrupt to open. */
  #damage: string | null = null;
  #mayOpen: Promise<unknown> = Promise.resolve();

  constructor(database: string, call: CallMethod) {
    this.database = database;
    this.log = new Log(database);
    this.files = new FileGrants(database);
    this.workers = new Workers(database);
    this.ingest = new Ingest(this.workers, (topics) => this.changed(...topics));
    this.live = new LiveRunner(new FailureNotice(this, 'live running'));
    this.jobs = new Jobs(call, this.log, (event) => this.emit(event));
  }

  /** What a feature keeps in memory: this app's one object of that class, made on first use. */
  stateOf<State>(Kind: new (services: Services) => State): State {
    if (!this.#states.has(Kind)) this.#states.set(Kind, new Kind(this));
    return this.#states.get(Kind) as State;
  }

  /**
   * Makes, checks or migrates the database. A failure is not remembered, so the user can mend it and retry.
   * A corrupt database fails only when it is read, so the screens still come up and offer a restore.
   */
  open(): Promise<Historian> {
    return (this.#reader ??= this.#mayOpen
      .then(async () => {
        this.#damage = await this.workers.run(tasks.openUnlessDamaged, null);
        return Historian.openForReading(this.database);
      })
      .catch((error: unknown) => {
        this.#reader = undefined;
        throw error;
      }));
  }

  /** For short reads, which run on the main thread. */
  async read<T>(work: (historian: Historian) => T): Promise<T> {
    const historian = await this.open();
    if (this.#damage) throw new InputError(this.#damage);
    return historian.read(work);
  }

  /** For long reads, which run on a worker. */
  async query<Run extends TaskFunction>(
    task: Task<Run>,
    input: Parameters<Run>[0],
    job?: Job,
  ): Promise<Awaited<ReturnType<Run>>> {
    await this.open();
    return this.workers.run(task, input, job);
  }

  /** For a write that is one call of a store's method, and so needs no task of its own. */
  write<Store extends keyof Historian, Name extends keyof Historian[Store] & string>(
    store: Store,
    method: Name,
    ...input: Parameters<StoreMethod<Store, Name>>
  ): Promise<ReturnType<StoreMethod<Store, Name>>> {
    return this.workers.run(tasks.callStore, { store, method, input }) as Promise<never>;
  }

  /** For work that replaces the database. Reads wait for it, and then open the file anew. */
  whileClosed<T>(work: () => Promise<T>): Promise<T> {
    const reader = this.#reader?.catch(() => undefined);
    this.#reader = undefined;
    const done = this.#mayOpen.then(async () => {
      (await reader)?.close();
      return work();
    });
    this.#mayOpen = done.catch(() => undefined);
    return done;
  }

  onEvent(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(event: AppEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  changed(...topics: Topic[]): void {
    this.emit({ type: 'changed', topics });
  }

  /** Once the write is stored, the screens of these topics load again. */
  async announce<Result>(write: Promise<Result>, ...topics: Topic[]): Promise<Result> {
    const result = await write;
    this.changed(...topics);
    return result;
  }

  /** For a feature's state that holds a thread of its own. */
  onClose(close: () => Promise<void>): void {
    this.#closers.push(close);
  }

  async close(): Promise<void> {
    (await this.#reader?.catch(() => undefined))?.close();
    await Promise.all(this.#closers.map((close) => close()));
    await this.workers.close();
    this.files.close();
  }
}
