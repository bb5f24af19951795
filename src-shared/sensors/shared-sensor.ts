import { z } from 'zod';
import { sensorFile } from './sensor-file.ts';
import { recipe } from './training.ts';

export const specification = z
  .object({ low: z.number().nullable(), high: z.number().nullable() })
  .refine(
    ({ low, high }) => low === null || high === null || low < high,
    'The lower limit must be below the upper.',
  );

/** A sensor's file may also say how to retrain and to deploy it. A prediction needs none of that. */
export const sharedSensor = sensorFile.extend({
  name: z.string().trim().min(1).max(200).optional(),
  specification: specification.optional(),
  recipe: recipe.optional(),
});

export type SharedSensor = z.output<typeof sharedSensor>;
