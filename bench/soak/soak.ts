import { DEMO_STEP_SECONDS } from '../../src-main/engines/demo/demo-plant.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { median } from '../../src-main/engines/numerics/statistics.ts';
import type { BenchRow } from '../bench-row.ts';
import { inTemporaryFolder } from '../temporary-folder.ts';
import { BATCH_HOURS, type BatchCost, type SoakPlan } from './plan.ts';
import { runPlant } from './run-plant.ts';

/**
 * A verdict takes up to 50,000 samples, which is just under three days, so a review's work is bounded only from then
 * on. The first review and the last each find three new days and a full stretch to judge.
 */
const WEEK: SoakPlan = { loops: 500, sensors: 10, estimators: 2, days: 7, reviewedDays: [3, 4, 7] };

const MONTH_DAYS = 30;
/** A small plant, for long enough to turn its samples over several times. */
const MONTH: SoakPlan = {
  ...{ loops: 4, sensors: 1, estimators: 1, days: MONTH_DAYS, keptDays: 7 },
  reviewedDays: indexes(1, MONTH_DAYS + 1),
};

/** What counts as no growth. The history is at least 1.75 times as long on the later days. */
const FLAT_MEMORY = 1.15;
const FLAT_COST = 1.25;

type Days = [first: number, last: number];

interface Comparison extends Pick<BenchRow, 'name' | 'unit' | 'target'> {
  early: Days;
  late: Days;
  of(batches: BatchCost[]): number;
}

const typical = (field: keyof BatchCost) => (batches: BatchCost[]) =>
  median(batches.map((batch) => batch[field]));
const most = (field: keyof BatchCost) => (batches: BatchCost[]) =>
  Math.max(...batches.map((batch) => batch[field]));

/** The first day warms the compiler up, which would flatter the last. */
const DAY_AGAINST_DAY = { early: [2, 2], late: [7, 7] } satisfies Partial<Comparison>;
/** The first review starts the other threads that compute, which is a step in memory whatever the history. */
const SINCE_FIRST_REVIEW = { early: [4, 4], late: [7, 7] } satisfies Partial<Comparison>;
const REVIEW_AGAINST_REVIEW = { early: [1, 3], late: [5, 7] } satisfies Partial<Comparison>;
const MEMORY = { unit: 'MB', target: FLAT_MEMORY };
const COST = { unit: 'CPU s', target: FLAT_COST };

const COMPARISONS: Comparison[] = [
  { name: 'peak memory', of: most('peakMegabytes'), ...MEMORY, ...REVIEW_AGAINST_REVIEW },
  { name: 'memory during a batch', of: typical('peakMegabytes'), ...MEMORY, ...SINCE_FIRST_REVIEW },
  {
    name: `import of ${BATCH_HOURS} h at ${DEMO_STEP_SECONDS} s`,
    of: typical('importSeconds'),
    ...COST,
    ...DAY_AGAINST_DAY,
  },
  { name: 'sensors and estimators on it', of: typical('liveSeconds'), ...COST, ...DAY_AGAINST_DAY },
  { name: 'review', of: most('reviewSeconds'), ...COST, ...REVIEW_AGAINST_REVIEW },
];

/** Twice the history lies behind the later days. Daily figures and lab values stay, so the size is not quite level. */
const WITH_RETENTION: Comparison[] = [
  { name: 'size of the database', of: most('databaseMegabytes'), unit: 'MB', target: 1.1 },
  { name: 'peak memory', of: most('peakMegabytes'), ...MEMORY },
  { name: 'memory during a batch', of: typical('peakMegabytes'), ...MEMORY },
].map((measure) => ({ ...measure, early: [11, 15], late: [26, 30] }));

const nameOf = ([first, last]: Days): string =>
  first === last ? `day ${first}` : `days ${first} to ${last}`;

export const benchSoak = (plan = WEEK): Promise<BenchRow[]> => soak(plan, COMPARISONS);
export const benchRetention = (): Promise<BenchRow[]> => soak(MONTH, WITH_RETENTION);

async function soak(plan: SoakPlan, comparisons: Comparison[]): Promise<BenchRow[]> {
  const batches = await inTemporaryFolder(async (folder) => {
    const done: BatchCost[] = [];
    for await (const batch of runPlant(plan, folder)) {
      if (batch.day !== done.at(-1)?.day)
        console.error(
          `  day ${batch.day} of ${plan.days}: ${batch.databaseMegabytes.toFixed(1)} MB stored, ${Math.round(batch.peakMegabytes)} MB in memory`,
        );
      done.push(batch);
    }
    return done;
  });
  const during = ([first, last]: Days): BatchCost[] =>
    batches.filter(({ day }) => day >= first && day <= last);
  return comparisons.map(({ name, early, late, of, ...scale }) => ({
    name: `Soak of ${plan.loops} loops, ${name}, ${nameOf(late)}`,
    ours: of(during(late)),
    peer: of(during(early)),
    peerName: nameOf(early),
    ...scale,
  }));
}
