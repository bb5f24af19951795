import type { Topic } from '../../../src-shared/api/bridge.ts';
import type { Task } from '../runtime/workers/define-tasks.ts';
import type { WriteContext } from '../runtime/workers/protocol.ts';
import type { Job, Workers } from '../runtime/workers/workers.ts';
import { isStructural, type Ingested, type SampleChanges } from './sample-changes.ts';

/** It must not fail: the change is already stored. */
type Follower = (changes: SampleChanges, job: Job) => void | Promise<void>;

type IngestTask<Input, Result> = Task<
  (input: Input, context: WriteContext) => Ingested<Result> | Promise<Ingested<Result>>
>;

/** Runs one task of a batch. */
export type Store = <Input, Result>(
  task: IngestTask<Input, Result>,
  input: NoInfer<Input>,
  job?: Job,
) => Promise<Result>;

const SAMPLE_TOPICS: Topic[] = ['imports', 'tags'];
const ALL_TOPICS: Topic[] = [
  ...SAMPLE_TOPICS,
  'loops',
  'watching',
  'servers',
  'sensors',
  'estimators',
  'events',
  'outputs',
  'storage',
];

/** The one way in for samples: it stores them, then says which tags changed, and from when. */
export class Ingest {
  readonly #workers: Workers;
  readonly #refreshScreens: (topics: Topic[]) => void;
  readonly #followers: Follower[] = [];

  constructor(workers: Workers, refreshScreens: (topics: Topic[]) => void) {
    this.#workers = workers;
    this.#refreshScreens = refreshScreens;
  }

  /** Followers are told in this order, and each is waited for. */
  follow(follower: Follower): void {
    this.#followers.push(follower);
  }

  /** For one change that the user asked for. */
  store<Input, Result>(task: IngestTask<Input, Result>, input: NoInfer<Input>, job: Job): Promise<Result> {
    return this.batch({ job, isUnattended: false }, (store) => store(task, input));
  }

  /** Screens show each part as it is stored. Followers are told once, at the end, even if a later part fails. */
  async batch<Result>(
    { job, isUnattended }: { job: Job; isUnattended: boolean },
    work: (store: Store) => Promise<Result>,
  ): Promise<Result> {
    const parts: SampleChanges['changes'][] = [];
    try {
      return await work(async (task, input, partJob = job) => {
        const { result, changes } = await this.#workers.run(task, input, partJob);
        parts.push(changes);
        this.#refreshScreens(isStructural(changes) ? ALL_TOPICS : SAMPLE_TOPICS);
        return result;
      });
    } finally {
      const changes = parts.every((part) => part !== 'all') ? parts.flat() : 'all';
      if (parts.length > 0)
        for (const follower of this.#followers) await follower({ changes, isUnattended }, job);
    }
  }
}
