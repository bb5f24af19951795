import { z } from 'zod';
import { DEFAULT_FORM, FORM_CHOICES, type ControllerForm } from '../../loops/controller-form.ts';
import type { AppliedTuning, LoopRetune } from '../../loops/loop-retune.ts';
import { fileId, id, loopType, nothing, range, readOptions } from './fields.ts';

const form = z.object({
  algorithm: z.enum(FORM_CHOICES.algorithm),
  proportional: z.enum(FORM_CHOICES.proportional),
  time: z.enum(FORM_CHOICES.time),
  scaling: z.enum(FORM_CHOICES.scaling),
});

/** In the ideal form, and in engineering units. */
const settings = z.object({
  gain: z.number('The gain must be a number.').positive('The gain must be above zero.'),
  integralSeconds: z
    .number('The integral time must be a number.')
    .positive('The integral time must be above zero.')
    .nullable(),
  derivativeSeconds: z
    .number('The derivative time must be a number.')
    .min(0, 'The derivative time cannot be negative.'),
});

const search = {
  /** All of it is searched. Without one, the latest data are. */
  range: range.optional(),
  loopType: loopType.optional(),
};

export const retuneInputs = {
  /** Stores nothing. `loop` is an id or a name, and may be left out where there is only one. */
  'loops.retune': z.object({ loop: z.union([id, z.string()]).optional(), ...search }),
  'files.retune': z.object({
    fileId,
    listFileId: fileId.optional(),
    options: readOptions.default({}),
    loop: z.string().optional(),
    /** That of the list's settings. */
    form: form.default(DEFAULT_FORM),
    ...search,
  }),
  'controllerForm.get': nothing,
  'controllerForm.set': form,
  'retunes.list': z.object({ id }),
  /** Counts as a repair. The same settings again, or a time that is no later, correct the latest record. */
  'retunes.record': z.object({
    id,
    appliedAt: z.int('The time of the retune is not a time.'),
    settings,
    previous: settings.nullable().default(null),
    /** The retune's own. Without it, the loop list gets no Kc. */
    spanFactor: z.number().positive().nullable().default(null),
  }),
  /** Only the latest can be taken back. */
  'retunes.withdraw': z.object({ id, appliedAt: z.int() }),
};

export interface RetuneOutputs {
  'loops.retune': LoopRetune;
  'files.retune': LoopRetune;
  /** The plant's. */
  'controllerForm.get': ControllerForm;
  'controllerForm.set': null;
  /** Newest first. */
  'retunes.list': AppliedTuning[];
  'retunes.record': null;
  'retunes.withdraw': null;
}
