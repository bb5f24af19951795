import type { LeftOutLab } from '../../../../src-shared/sensors/audit.ts';
import type { LabResult } from '../../../../src-shared/sensors/monitoring.ts';
import { ALL_TIME } from '../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../historian/historian.ts';
import type { StoredSensor } from '../../../historian/sensors/sensor-store.ts';
import { labValues, MOST_LAB_VALUES } from './queries.ts';

type Outcome = Pick<LabResult, 'isHeldBack' | 'use' | 'input'>;

/** What a sensor made of the lab value at a time. */
export function labOutcomes({ progress }: StoredSensor): (time: number) => Outcome {
  const rejected = new Set(progress?.heldBack);
  const unchecked = new Map(progress?.unchecked?.map((lab) => [lab.time, lab]));
  return (time) => {
    if (rejected.has(time)) return { isHeldBack: true, use: 'outlier', input: null };
    const isSeen = time <= (progress?.lastLabTime ?? -Infinity);
    const { use = isSeen ? 'accepted' : 'waiting', input = null } = unchecked.get(time) ?? {};
    return { isHeldBack: false, use, input };
  };
}

export function labResults(historian: Historian, id: number, range = ALL_TIME): LabResult[] {
  const { sensors, tags, imports, samples } = historian;
  const sensor = sensors.get(id);
  const labs = labValues(historian, sensor, range);
  const tag = tags.findByAnyName(sensor.outline.target.name);
  if (!tag || labs.length === 0) return [];
  const typing = imports.findOrigin('typed');
  const typed = new Set(
    typing ? samples.timesFrom(tag.id, typing, { from: labs[0].time, to: range.to }) : [],
  );
  const outcomeAt = labOutcomes(sensor);
  return labs.map(({ time, value }) => ({ time, value, ...outcomeAt(time), isTyped: typed.has(time) }));
}

export function leftOutSinceTraining({ sensors, tags, samples }: Historian, id: number): LeftOutLab[] {
  const sensor = sensors.get(id);
  const { target, training } = sensor.outline;
  const tag = tags.findByAnyName(target.name);
  if (!tag || tag.labels) return [];
  const { times, values } = samples.readLatest(
    tag.id,
    { ...ALL_TIME, from: training.to + 1 },
    MOST_LAB_VALUES,
  );
  const outcomeAt = labOutcomes(sensor);
  return [...times].flatMap((time, i): LeftOutLab[] => {
    if (Number.isNaN(values[i])) return [{ time, value: null, reason: 'not-measured', input: null }];
    const { use, input } = outcomeAt(time);
    if (use === 'accepted' || use === 'waiting' || use === 'too-old') return [];
    return [{ time, value: values[i], reason: use, input }];
  });
}
