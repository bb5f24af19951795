import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, InputError } from '../../../../src-shared/api/errors.ts';
import type { ServerState } from '../../../../src-shared/servers/servers.ts';
import { clamp } from '../../../engines/numerics/statistics.ts';
import type { StoredServer } from '../../../historian/sources/server-store.ts';
import type { Batch } from '../../../opcua/protocol.ts';
import { FailureNotice } from '../../runtime/failure-notice.ts';
import type { Services } from '../../runtime/services.ts';
import { ClientThread } from './client-thread.ts';
import { Credentials } from './credentials.ts';
import { tasks } from './tasks.ts';

/** A batch's cost hardly depends on its length, so a large plant's come less often. */
const PAUSE_PER_WORK = 10;
const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 5000];
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 8000];
/** Each try with a wrong password may bring its account nearer to being locked. */
const REFUSED_RETRY_MS = 60_000;

const ON_HOLD = 'Nobody has signed in to this server on this computer. Sign in to it, or add it again.';

/** Keeps one server's samples coming: connects, stores its batches, and starts afresh after any failure. */
export class Collector {
  readonly #services: Services;
  readonly #id: number;
  readonly #thread: ClientThread;
  readonly #failures: FailureNotice;
  readonly #stopping = new AbortController();
  readonly #ended: Promise<void>;
  #edited = new AbortController();
  #retryMs = FIRST_RETRY_MS;
  /** Of the source as it was at the last failure, while the next try is waited for. */
  #failedRevision: number | null = null;
  #isConnected = false;

  constructor(services: Services, id: number) {
    this.#services = services;
    this.#id = id;
    this.#thread = services.stateOf(ClientThread);
    this.#failures = new FailureNotice(services, 'OPC UA source');
    this.#ended = this.#run();
  }

  /** An edit, such as a new password, is tried at once. */
  follow({ revision }: StoredServer): void {
    if (this.#failedRevision !== null && this.#failedRevision !== revision) this.#edited.abort();
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    return this.#ended;
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopping;
    await this.#setStatus('connecting');
    while (!signal.aborted) {
      try {
        await this.#connectOnce();
      } catch (error) {
        if (!signal.aborted) await this.#waitAfter(error);
      }
    }
    await this.#setStatus('stopped');
  }

  async #connectOnce(): Promise<void> {
    const { signal } = this.#stopping;
    const [server, nodes] = await this.#services.read(
      ({ servers }) => [servers.get(this.#id), servers.nodes(this.#id)] as const,
    );
    const credentials = this.#services.stateOf(Credentials);
    if (!(await credentials.find(server))) throw new InputError(ON_HOLD);
    const opening = this.#thread.call('openFeed', [
      await credentials.complete(server),
      nodes,
      server.samplingMs,
    ]);
    const close = (feed: number): Promise<void> => this.#thread.call('closeFeed', [feed]);
    try {
      await this.#collect(await untilAborted(opening, signal), server.revision);
    } finally {
      // A feed that is still opening is closed once it has.
      const closing = opening.then(close).catch(() => undefined);
      if (this.#isConnected) await closing;
    }
  }

  /** Ends when the source is edited. Throws when the connection is lost. */
  async #collect(feed: number, firstRevision: number): Promise<void> {
    const { signal } = this.#stopping;
    let revision: number | null = firstRevision;
    let isFirstLoad = true;
    for (let pauseMs = SHORTEST_PAUSE_MS; revision !== null;) {
      await sleep(pauseMs, undefined, { signal });
      const batch: Batch = await this.#thread.call('takeBatch', [feed], signal);
      const startedAt = performance.now();
      const isBackfilling = batch.backfilled < 1;
      // The verdicts are wanted as soon as the history is in.
      const isUnattended = !isFirstLoad || isBackfilling;
      isFirstLoad &&= isBackfilling;
      revision = await this.#store(batch, revision, isUnattended);
      if (batch.lost) throw new InputError(batch.lost);
      this.#retryMs = FIRST_RETRY_MS;
      const restMs = PAUSE_PER_WORK * (performance.now() - startedAt);
      pauseMs = isBackfilling ? 0 : clamp(restMs, SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS);
    }
  }

  async #store(batch: Batch, revision: number, isUnattended: boolean): Promise<number | null> {
    const stored = await this.#services.ingest.batch(
      { job: { signal: this.#stopping.signal }, isUnattended },
      (store) => store(tasks.storeServerBatch, { id: this.#id, revision, batch }),
    );
    this.#isConnected = true;
    this.#failures.clear();
    this.#announce(stored?.hasEventsChanged ?? false);
    return stored?.revision ?? null;
  }

  async #waitAfter(error: unknown): Promise<void> {
    const isExpected = error instanceof InputError || error instanceof CancelledError;
    const problem = isExpected ? error.message : this.#services.log.failure('OPC UA source', error).message;
    await this.#setStatus(problem === ON_HOLD ? 'on-hold' : 'disconnected', problem);
    const waitMs = error instanceof InputError && error.isSignInRefused ? REFUSED_RETRY_MS : this.#retryMs;
    this.#retryMs = Math.min(LAST_RETRY_MS, 2 * this.#retryMs);
    this.#edited = new AbortController();
    this.#failedRevision = await this.#services
      .read(({ servers }) => servers.get(this.#id).revision)
      .catch(() => null);
    const signal = AbortSignal.any([this.#stopping.signal, this.#edited.signal]);
    await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    this.#failedRevision = null;
  }

  /** Never fails.  */
  async #setStatus(state: ServerState, problem?: string): Promise<void> {
    this.#isConnected = false;
    try {
      this.#announce(
        await this.#services.workers.run(tasks.setServerStatus, { id: this.#id, state, problem }),
      );
    } catch (error) {
      if (!this.#stopping.signal.aborted) this.#failures.tell(error);
    }
  }

  #announce(hasEventsChanged: boolean): void {
    this.#services.changed('servers', ...(hasEventsChanged ? (['events'] as const) : []));
  }
}

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new CancelledError());
    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}
