import type { AppEvent } from '../../src-shared/api/bridge.ts';
import { CancelledError, InputError, type Outcome } from '../../src-shared/api/errors.ts';
import { inputs, type CheckedInput, type Input, type Method } from '../../src-shared/api/inputs.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import { liveEstimators } from './features/estimators/live/run-estimators.ts';
import { BackgroundReview } from './features/loops/review/background-review.ts';
import { liveSensors } from './features/sensors/live/run-sensors.ts';
import { ScheduledRetraining } from './features/sensors/retraining/scheduled-retraining.ts';
import { findHandler } from './registry/tables.ts';
import type { FileGrants } from './runtime/files/file-grants.ts';
import type { Log } from './runtime/log/log.ts';
import { Services } from './runtime/services.ts';
import type { Job } from './runtime/workers/workers.ts';
import type { Unattended } from './unattended.ts';

/** The product without a host. It joins the features to the runtime, which knows none of them. */
export class App {
  readonly files: FileGrants;
  readonly log: Log;
  readonly #services: Services;
  readonly #review: BackgroundReview;
  readonly #retraining: ScheduledRetraining;
  readonly #pageCalls = new Map<string, AbortController>();
  #unattended: Promise<Unattended> | undefined;

  constructor(database: string) {
    const services = (this.#services = new Services(database, (method, input, job) =>
      this.call(method, input as Input<typeof method>, job),
    ));
    this.files = services.files;
    this.log = services.log;
    this.#review = services.stateOf(BackgroundReview);
    this.#retraining = services.stateOf(ScheduledRetraining);
    services.live.add(liveSensors(services), liveEstimators(services));
    services.ingest.follow((changes) => this.#review.followSamples(changes));
    services.ingest.follow((_, job) => services.live.catchUp(job));
    services.ingest.follow(() => this.#retraining.wake());
  }

  /** For a host that stays up: opens the database, and keeps the data, verdicts and estimates current from now on. */
  async start(): Promise<void> {
    this.log.noteStart();
    const [, { watcher, collectors, scheduled }] = await Promise.all([
      this.#services.open(),
      this.#loadUnattended(),
    ]);
    this.#review.start();
    this.#services.live.start();
    this.#retraining.start();
    this.#retraining.wake();
    watcher.start();
    collectors.start();
    scheduled.start();
  }

  /** For a host that does not stay up: takes what is new in the watched folders, once. */
  async checkFolders({ signal, now }: { signal?: AbortSignal; now?: number } = {}): Promise<void> {
    const { watcher } = await this.#loadUnattended();
    if (signal?.aborted) throw new CancelledError();
    signal?.addEventListener('abort', () => watcher.stop());
    await watcher.check(now);
    await this.#services.live.catchUp({ signal });
    if (signal?.aborted) throw new CancelledError();
    await this.#services.live.checkFeeds(now);
    await this.#retraining.run(Date.now(), { signal });
  }

  /** For a host that does not stay up: writes the outputs, backs up and removes old samples, where that is due. */
  async runScheduled({ now = Date.now(), ...job }: Job & { now?: number } = {}): Promise<void> {
    return (await this.#loadUnattended()).scheduled.runDue(now, job);
  }

  async call<M extends Method>(method: M, input: Input<M>, job: Job = {}): Promise<Output<M>> {
    if (!Object.hasOwn(inputs, method)) throw new InputError(`There is no method named "${method}".`);
    const checked = inputs[method].safeParse(input);
    if (!checked.success) {
      const [{ path, message }] = checked.error.issues;
      throw new InputError(message.endsWith('.') ? message : `${path.join('.') || 'input'}: ${message}.`);
    }
    const handle = await findHandler(method);
    return ((await handle(checked.data as CheckedInput<M>, this.#services, job)) ?? null) as Output<M>;
  }

  /** A call from a page, of which nothing is known yet. Its progress goes out as events. */
  async answerPage(method: unknown, input: unknown, id: unknown): Promise<Outcome<unknown>> {
    const callId = String(id);
    const controller = new AbortController();
    this.#pageCalls.set(callId, controller);
    const outcome = await this.log.outcome(String(method), () =>
      this.call(String(method) as Method, input as Input<Method>, {
        signal: controller.signal,
        onProgress: (progress) => this.#services.emit({ type: 'progress', callId, ...progress }),
      }),
    );
    this.#pageCalls.delete(callId);
    return outcome;
  }

  cancelPageCall(id: unknown): void {
    this.#pageCalls.get(String(id))?.abort();
  }

  onEvent(listener: (event: AppEvent) => void): () => void {
    return this.#services.onEvent(listener);
  }

  async close(): Promise<void> {
    const unattended = await this.#unattended;
    unattended?.watcher.stop();
    this.#review.stop();
    this.#retraining.stop();
    this.#services.live.stop();
    await unattended?.collectors.stop();
    await Promise.all([unattended?.scheduled.close(), this.#services.close()]);
  }

  #loadUnattended(): Promise<Unattended> {
    return (this.#unattended ??= import('./unattended.ts').then(({ unattendedWork }) =>
      unattendedWork(this.#services, {
        review: (job) => this.call('loops.review', {}, job),
        writeReport: (fileId, job) => this.call('reports.write', { fileId }, job),
      }),
    ));
  }
}
