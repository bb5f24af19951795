import { Worker } from 'node:worker_threads';
import { CancelledError, InputError, unwrap, type Outcome } from '../../../../src-shared/api/errors.ts';
import { installation } from '../../../installation.ts';
import type { Client, Reply, Request } from '../../../opcua/protocol.ts';
import type { Services } from '../../runtime/services.ts';

/** The library takes about 100 MB, which a plant without a source gets back. A running feed is never idle this long. */
const IDLE_MS = 120_000;

type Answer<Name extends keyof Client> = Awaited<ReturnType<Client[Name]>>;

/** The OPC UA client's thread, started when it is first asked. One that dies fails its calls, and is replaced. */
export class ClientThread {
  readonly #services: Services;
  readonly #waiting = new Map<number, (outcome: Outcome<unknown> | Error) => void>();
  #worker: Worker | undefined;
  #idle: NodeJS.Timeout | undefined;
  #lastId = 0;
  #isClosed = false;

  constructor(services: Services) {
    this.#services = services;
    services.onClose(() => this.#close());
  }

  async call<Name extends keyof Client>(
    name: Name,
    input: Parameters<Client[Name]>,
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    if (this.#isClosed || signal?.aborted) throw new CancelledError();
    const id = ++this.#lastId;
    const { promise, resolve } = Promise.withResolvers<Outcome<unknown> | Error>();
    const cancel = (): void => resolve(new CancelledError());
    signal?.addEventListener('abort', cancel);
    this.#waiting.set(id, resolve);
    clearTimeout(this.#idle);
    (this.#worker ??= this.#start()).postMessage({ id, name, input } satisfies Request);
    const outcome = await promise;
    signal?.removeEventListener('abort', cancel);
    this.#waiting.delete(id);
    if (this.#waiting.size === 0) this.#idle = setTimeout(() => void this.#stop(), IDLE_MS).unref();
    if (outcome instanceof Error) throw outcome;
    return unwrap(outcome) as Answer<Name>;
  }

  #close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#idle);
    return this.#stop();
  }

  #start(): Worker {
    const worker = new Worker(installation.opcUaWorker, { resourceLimits: { maxYoungGenerationSizeMb: 16 } });
    worker.on('message', ({ id, outcome }: Reply) => this.#waiting.get(id)?.(outcome));
    worker.on('error', (error) => void this.#services.log.failure('OPC UA client', error));
    worker.on('exit', () => {
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      this.#failAll(new InputError('The OPC UA client stopped unexpectedly. Try again.'));
    });
    return worker;
  }

  async #stop(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    this.#failAll(new CancelledError());
    await worker?.terminate();
  }

  #failAll(error: Error): void {
    for (const settle of this.#waiting.values()) settle(error);
  }
}
