import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import { tagsIn } from '../../../../../src-shared/series/tag-references.ts';
import { FEWEST_KEPT_DAYS } from '../../../../../src-shared/storage/storage.ts';
import { historyNeededMs } from '../../../../engines/sensors/running/run-sensor.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { tagsRead } from '../../../../historian/sensors/version-store.ts';
import type { Expiry } from '../../../../historian/storage/retention-store.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';

/** A plain export does not say that a tag is a lab's. One that is sampled this seldom may be, and takes no room. */
const LAB_INTERVAL_MS = 1.5 * 3_600_000;

function knownLabTags(historian: Historian): Set<string> {
  const { retention, sensors, sensorVersions, calculatedTags } = historian;
  const targets = sensors
    .list()
    .flatMap(({ id }) =>
      sensorVersions.numbers(id).map((version) => sensorVersions.recipe(id, version).target),
    );
  const names = new Set([
    ...retention.labTagNames(),
    ...targets.map((name) => historian.tags.presentName(name)),
  ]);
  // A calculated tag is only as lasting as its inputs.
  for (const { name, expression } of calculatedTags.inDependencyOrder().reverse())
    if (names.has(name)) for (const input of tagsIn(expression)) names.add(input);
  return names;
}

/** A sensor replays its inputs at each run, so with less of them its estimate would jump. */
function replayedMs(historian: Historian): Map<string, number> {
  const needs = new Map<string, number>();
  for (const { id, version, outline } of historian.sensors.list()) {
    const neededMs = historyNeededMs(historian.sensorVersions.model(id, version));
    for (const name of tagsRead(outline).map((tag) => historian.tags.presentName(tag)))
      needs.set(name, Math.max(neededMs, needs.get(name) ?? 0));
  }
  return needs;
}

export function planExpiry(
  { days, now }: { days: number; now: number },
  context: TaskContext,
): { expiries: Expiry[]; labTags: string[] } {
  return context.read((historian) => {
    const { tags, retention } = historian;
    const [known, needs] = [knownLabTags(historian), replayedMs(historian)];
    const expiries: Expiry[] = [];
    const labTags: string[] = [];
    tags.list().forEach(({ name, kind }, done, all) => {
      context.report(done / all.length, 'Finding old samples');
      if (known.has(name)) return void labTags.push(name);
      const { id } = tags.get(name);
      const keptMs = Math.max(Math.max(days, FEWEST_KEPT_DAYS) * DAY_MS, needs.get(name) ?? 0);
      const horizon = retention.horizon(id, keptMs, now);
      if (!horizon) return;
      if (kind === 'number' && horizon.intervalMs > LAB_INTERVAL_MS) return void labTags.push(name);
      const samples = retention.countBefore(id, horizon.time);
      if (samples > 0) expiries.push({ tagId: id, time: horizon.time, newest: horizon.newest, samples });
    });
    return { expiries, labTags };
  });
}
