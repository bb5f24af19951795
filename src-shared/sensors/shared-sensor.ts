import { z } from 'zod';
import { limits, sensorFile } from './sensor-file.ts';
import { recipe } from './training.ts';

/** A sensor's file may also say how to retrain and to deploy it. A prediction needs none of that. */
export const sharedSensor = sensorFile.extend({
  name: z.string().trim().min(1).max(200).optional(),
  specification: limits.optional(),
  recipe: recipe.optional(),
});

export type SharedSensor = z.output<typeof sharedSensor>;
