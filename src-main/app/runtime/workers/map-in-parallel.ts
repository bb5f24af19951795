import { CancelledError } from '../../../../src-shared/api/errors.ts';
import type { Job } from './workers.ts';

interface Lanes {
  lanes: number;
  job: Job;
  activity: string;
}

const MOST_PER_TURN = 16;

/**
 * Keeps only `lanes` turns under way, so that a long batch leaves room in the pool for what the user asks meanwhile.
 * `work` does the first of the items that it is offered, at least one, and says how many. The first failure stops the rest.
 */
export async function workInTurns<Item>(
  items: Item[],
  { lanes, job, activity }: Lanes,
  work: (offered: Item[]) => Promise<number>,
  mostPerTurn = MOST_PER_TURN,
): Promise<void> {
  const waiting = [...items];
  let hasFailed = false;
  let finished = 0;
  const report = (): void =>
    job.onProgress?.({
      fraction: finished / items.length,
      message: `${activity}: ${finished} of ${items.length}`,
    });

  const runLane = async (): Promise<void> => {
    try {
      while (waiting.length > 0 && !hasFailed) {
        if (job.signal?.aborted) throw new CancelledError();
        // Offers shrink towards the end, so that the lanes finish together.
        const offered = waiting.splice(0, Math.min(mostPerTurn, Math.ceil(waiting.length / (4 * lanes))));
        const done = await work(offered);
        waiting.unshift(...offered.slice(done));
        finished += done;
        report();
      }
    } catch (error) {
      hasFailed = true;
      throw error;
    }
  };

  if (items.length > 0) report();
  const outcomes = await Promise.allSettled(Array.from({ length: lanes }, runLane));
  const failed = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failed) throw failed.reason;
}

/** One item to a turn. Results keep the items' order. */
export async function mapInParallel<Item, Result>(
  items: Item[],
  lanes: Lanes,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const workOn = async ([index]: number[]): Promise<number> => {
    results[index] = await work(items[index]);
    return 1;
  };
  await workInTurns([...items.keys()], lanes, workOn, 1);
  return results;
}
