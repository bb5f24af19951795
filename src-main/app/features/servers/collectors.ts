import { setTimeout as sleep } from 'node:timers/promises';
import type { Services } from '../../runtime/services.ts';
import { Collector } from './collector.ts';
import { runsElsewhere } from './queries.ts';

/** The command line may add or remove a source from another process. */
const POLL_INTERVAL_MS = 2000;
/** A collector's last write may be queued behind a long import. */
const LONGEST_STOP_MS = 3000;

/** Once started, runs a collector for each source that no other process runs. */
export class Collectors {
  readonly #services: Services;
  readonly #running = new Map<number, Collector>();
  #timer: NodeJS.Timeout | undefined;

  constructor(services: Services) {
    this.#services = services;
  }

  start(): void {
    this.#timer = setInterval(() => void this.follow(), POLL_INTERVAL_MS);
    void this.follow();
  }

  /** Never fails: a database that cannot be read is reported by the folders' watcher. */
  async follow(): Promise<void> {
    const servers = await this.#services.read(({ servers }) => servers.list()).catch(() => null);
    if (!servers || !this.#timer) return;
    // Two processes that start together both take a source. The one that is not on record gives way.
    const ours = servers.filter((server) => !runsElsewhere(server));
    for (const [id, collector] of this.#running) {
      if (ours.some((server) => server.id === id)) continue;
      this.#running.delete(id);
      void collector.stop();
    }
    for (const server of ours) {
      if (this.#running.has(server.id)) this.#running.get(server.id)?.follow(server);
      else this.#running.set(server.id, new Collector(this.#services, server.id));
    }
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    const stopped = Promise.all([...this.#running.values()].map((collector) => collector.stop()));
    await Promise.race([stopped, sleep(LONGEST_STOP_MS, undefined, { ref: false })]);
  }
}
