import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { Band } from './band.ts';
import { totalVariance } from './bias-filter.ts';
import { Bias } from './bias.ts';

/** All that lab values have taught a running sensor. A copy lets it unlearn what proves wrong. */
export interface Lessons {
  bias: Bias;
  biasedBand: Band;
  fedBand: Band;
  /** Squared errors of late, where both ways gave an estimate: the bias's less the fed run's. */
  fedLead: number;
  lastLabStep: number;
}

export const noLessons = (sensor: Sensor): Lessons => ({
  bias: new Bias(sensor),
  biasedBand: new Band(totalVariance(sensor.errors)),
  fedBand: new Band(totalVariance(sensor.errors)),
  fedLead: 0,
  lastLabStep: -Infinity,
});

export const copyOf = (lessons: Lessons): Lessons => ({
  ...lessons,
  bias: lessons.bias.copy(),
  biasedBand: lessons.biasedBand.copy(),
  fedBand: lessons.fedBand.copy(),
});
