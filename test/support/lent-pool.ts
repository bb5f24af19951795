import { Pool as RealPool } from '../../src-main/app/runtime/workers/pool.ts';

type Loan = { kind: string; pool: RealPool };

const spare: Loan[] = [];
const returned: Loan[] = [];

/** Only between tests, so that an app that restarts within one never meets its old threads. */
export function freeReturnedPools() {
  spare.push(...returned.splice(0));
}

/** A thread keeps the environment that it started with. */
const environment = () => Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST'));

/**
 * The real pool, but its threads go on to a later test's app when this one closes.
 * @public vitest.config.ts puts it in the real one's place.
 */
export class Pool {
  readonly #loan: Loan;
  #isReturned = false;

  constructor(minThreads, maxThreads) {
    const kind = JSON.stringify([minThreads, maxThreads, environment()]);
    const index = spare.findLastIndex((loan) => loan.kind === kind);
    this.#loan = index < 0 ? { kind, pool: new RealPool(minThreads, maxThreads) } : spare.splice(index, 1)[0];
  }

  async run(name, job) {
    if (this.#isReturned) throw new Error('A job was given to a pool that has been destroyed.');
    return this.#loan.pool.run(name, job);
  }

  async destroy() {
    if (!this.#isReturned) returned.push(this.#loan);
    this.#isReturned = true;
  }
}
