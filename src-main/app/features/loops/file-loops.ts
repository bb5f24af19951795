import { byArea } from '../../../../src-shared/display/areas.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { configOf } from '../../../../src-shared/loops/list-columns.ts';
import {
  blankConfig,
  conditionsOf,
  withSlaves,
  type LoopConfig,
} from '../../../../src-shared/loops/loop-config.ts';
import type { LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import { refuseProblems, type LoopList } from '../../../../src-shared/loops/loop-list.ts';
import { stoppedSeconds } from '../../../../src-shared/loops/stops.ts';
import { kindsOf, type NamedSeries } from '../../../../src-shared/series/tags.ts';
import type { LoopRecord } from '../../../engines/loops/loop-record.ts';
import { describeShutdown, findShutdown, usualFlowOf } from '../../../engines/plant/find-shutdown.ts';
import { planLoopList } from '../../../engines/plant/plan-loop-list.ts';
import { findLoops } from '../../../import/loops/find-loops.ts';
import { MOST_SAMPLES_AT_ONCE, readLoop, seriesReader } from './loop-signals.ts';

export interface FileLoop {
  config: LoopConfig;
  record: LoopRecord;
}

/** An evident shutdown that fills more of a file than this may be of one unit among several. */
const LONGEST_SHUTDOWN = 0.7;

export const foundConfigs = (tags: NamedSeries[]): LoopConfig[] =>
  findLoops(Array.from(kindsOf(tags), ([name, kind]) => ({ name, kind }))).map(blankConfig);

/**
 * The loops that names show, with a list laid over them. A list is often of the whole plant, so a row whose PV and OP
 * are both absent from the data is passed over. Its loop still has a place in any cascade.
 */
export function listedConfigs(
  tags: NamedSeries[],
  list: LoopList,
  listName: string,
): { configs: LoopConfig[]; warnings: string[] } {
  const kinds = kindsOf(tags);
  const present = new Set([...kinds.keys()].map((name) => name.toLowerCase()));
  const { here = [], absent = [] } = Object.groupBy(list.rows, ({ values: { pv, op } }) =>
    [pv, op].some((tag) => present.has(tag?.toLowerCase() ?? '')) ? 'here' : 'absent',
  );
  const found = foundConfigs(tags);
  const plan = planLoopList({ ...list, rows: here.length > 0 ? here : absent }, { loops: found, kinds });
  refuseProblems(plan.problems, listName);
  const listed = new Set(plan.entries.map(({ before }) => before));
  const unlisted = found
    .filter((config) => !listed.has(config))
    .map((config) => ({
      ...config,
      areaRunsWhen: plan.areas.get(null)?.runsWhen ?? null,
      areaSettlingSeconds: plan.areas.get(null)?.settlingSeconds ?? null,
    }));
  const configs = [...plan.entries.map(({ after }) => configOf(after)), ...unlisted];
  const cascades = withSlaves([
    ...configs,
    ...absent.map(({ values }) => ({ name: values.name, master: values.master ?? null })),
  ]);
  const named = absent.slice(0, 5).map(({ line, values }) => `${values.name} (line ${line})`);
  const passedOver = `The data have neither PV nor OP of ${formatCount(absent.length, 'listed loop')}: ${named.join(', ')}${absent.length > named.length ? ' and others' : ''}.`;
  return {
    configs: configs.map((config, i) => ({ ...config, slaves: cascades[i].slaves })),
    warnings: [...plan.warnings, ...(absent.length > 0 ? [passedOver] : [])].map(
      (warning) => `${listName}: ${warning}`,
    ),
  };
}

/** Nobody is there to confirm an evident shutdown in a file, so it is left out, and a warning says so. */
export function alignFileLoops(
  tags: NamedSeries[],
  configs: LoopConfig[],
  loopType?: LoopType,
): { loops: FileLoop[]; warnings: string[] } {
  const reader = seriesReader(tags);
  const align = (config: LoopConfig): FileLoop => ({
    config,
    record: readLoop(reader, { ...config, type: loopType ?? config.type }, MOST_SAMPLES_AT_ONCE),
  });
  const loops = configs.map((config) => ({ area: config.area, ...align(config) }));
  const warnings = byArea(loops.filter(({ config }) => conditionsOf(config).length === 0)).flatMap(
    ([area, own]) => {
      const flows = own.filter(({ record }) => record.type === 'flow');
      const shutdown = findShutdown(
        flows.map(({ config, record }) => ({
          tag: config.tags.pv,
          stops: record.stops ?? [],
          usual: usualFlowOf(record),
        })),
      );
      if (!shutdown) return [];
      const seconds = stoppedSeconds(shutdown.spells);
      if (flows.some(({ record }) => seconds > LONGEST_SHUTDOWN * record.pv.length * record.stepSeconds))
        return [];
      for (const loop of own)
        Object.assign(loop, align({ ...loop.config, areaRunsWhen: shutdown.condition }));
      return [
        `${describeShutdown(shutdown, area)}. That was taken for a shutdown and left out, as if the loop list had under "Runs when": ${shutdown.condition}`,
      ];
    },
  );
  return { loops, warnings };
}
