import type { DatabaseContents, Removal } from '../api/methods/maintenance.ts';
import { formatCount } from './format.ts';

const MOST_NAMED = 12;

export function listNames(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return (
    names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more.toLocaleString('en-US')} more` : '')
  );
}

/** One line for each kind of thing that goes. */
export function describeRemoval({
  samples,
  tags,
  emptiedCalculatedTags = [],
  loops,
  reducedLoops,
  stoppedSensors = [],
  uncorrectedSensors = [],
  affectedEstimators = [],
}: Removal): string[] {
  const line = (what: string, names: string[]): string[] =>
    names.length > 0 ? [`${what}: ${listNames(names)}`] : [];
  return [
    formatCount(samples, 'sample'),
    ...line(formatCount(tags.length, 'tag'), tags),
    ...line(
      `The samples of ${formatCount(emptiedCalculatedTags.length, 'calculated tag')}, until the input returns`,
      emptiedCalculatedTags,
    ),
    ...line(
      `${formatCount(loops.length, 'loop')}, with ${loops.length === 1 ? 'its verdict' : 'their verdicts'}`,
      loops,
    ),
    ...line(
      `The set point, mode, valve position or running condition of ${formatCount(reducedLoops.length, 'loop')}`,
      reducedLoops,
    ),
    ...line(
      `An input of ${formatCount(stoppedSensors.length, 'soft sensor')}, which will stop`,
      stoppedSensors,
    ),
    ...line(
      `The lab values of ${formatCount(uncorrectedSensors.length, 'soft sensor')}, whose new estimates will have no bias update`,
      uncorrectedSensors,
    ),
    ...line(
      `An input or a measurement of ${formatCount(affectedEstimators.length, 'estimator')}`,
      affectedEstimators,
    ),
  ];
}

/** "12 tags, 40,000 samples, 2 imports". */
export function describeContents({ tags, samples, sensors, estimators, imports }: DatabaseContents): string {
  return [
    formatCount(tags, 'tag'),
    formatCount(samples, 'sample'),
    ...(sensors ? [formatCount(sensors, 'soft sensor')] : []),
    ...(estimators ? [formatCount(estimators, 'estimator')] : []),
    formatCount(imports, 'import'),
  ].join(', ');
}
