import { z } from 'zod';
import type { AreaWeek } from '../../loops/areas.ts';
import { NORMAL_STATES, type LoopConfig } from '../../loops/loop-config.ts';
import type { LoopListPlan } from '../../loops/loop-list.ts';
import { MODES } from '../../loops/modes.ts';
import { IMPORTANCES } from '../../loops/records.ts';
import type { Stop } from '../../loops/stops.ts';
import type { TimeRange } from '../../series/tags.ts';
import { area, fileId, id, loopType, nothing, readOptions } from './fields.ts';

const listFile = z.object({
  fileId,
  options: readOptions.default({}),
  /** Leave out the rows that name a tag which is not there, where they would else stop the import. */
  skipUnknown: z.boolean().default(false),
});

const text = z.string().trim().min(1).nullable();
const number = (name: string): z.ZodNullable<z.ZodNumber> => z.number(`${name} must be a number.`).nullable();
const runningState = { runsWhen: text, settlingSeconds: number('The settling time') };

/** Only the fields that are given change. `null` clears one. */
const loopChanges = z
  .object({
    ...runningState,
    area,
    description: text,
    type: loopType,
    importance: z.enum(IMPORTANCES),
    pvLow: number('PV low'),
    pvHigh: number('PV high'),
    gain: number('Kc'),
    integralSeconds: number('Ti'),
    derivativeSeconds: number('Td'),
    master: text,
    normally: z.enum(NORMAL_STATES).nullable(),
    modeCodes: z.record(z.string().min(1), z.enum(MODES)).nullable(),
  })
  .partial();

export const loopListInputs = {
  'loopList.list': nothing,
  /** What `loopList.import` would change. Changes nothing. */
  'loopList.preview': listFile,
  'loopList.import': listFile,
  'loopList.export': z.object({ fileId }),
  /** Changes all of these loops, or none. */
  'loops.edit': z.object({ ids: z.array(id).min(1, 'Choose at least one loop.'), changes: loopChanges }),
  'areas.weeks': nothing,
  'areas.edit': z.object({ area, ...runningState }),
  /** When a condition was false in the latest data of its tags. Stores nothing. */
  'conditions.try': z.object({
    condition: z.string().trim().min(1, 'Write a condition, such as {FI101.PV} > 20.'),
  }),
};

export interface LoopListOutputs {
  /** By name. */
  'loopList.list': LoopConfig[];
  'loopList.preview': LoopListPlan;
  'loopList.import': LoopListPlan;
  'loopList.export': { loops: number };
  'loops.edit': { changed: number; warnings: string[] };
  /** Each area's last 26 weeks, oldest first. */
  'areas.weeks': { area: string | null; weeks: AreaWeek[] }[];
  'areas.edit': null;
  /** `runningShare` is `null` if the condition never has a value. */
  'conditions.try': { tags: string[]; range: TimeRange; runningShare: number | null; stops: Stop[] };
}
