import { z } from 'zod';
import { fileId, id, newTagName, nothing, tagName } from './fields.ts';

const tags = z.object({ tags: z.array(tagName).min(1, 'Name at least one tag.') });

export const maintenanceInputs = {
  /** What `imports.undo` would remove. Changes nothing. */
  'imports.planUndo': z.object({ id }),
  'imports.undo': z.object({ id }),
  'tags.rename': z.object({
    tag: tagName,
    name: newTagName,
    /** Whether files that use the tag's earlier names go on filling it. */
    keepOldNames: z.boolean().default(true),
  }),
  /** What `tags.delete` would remove. Changes nothing. */
  'tags.planDeletion': tags,
  'tags.delete': tags,
  'database.contents': nothing,
  'database.backUp': z.object({ fileId }),
  /** A quick look at a backup. `database.restore` checks all of it. */
  'database.inspectBackup': z.object({ fileId }),
  'database.restore': z.object({ fileId }),
};

/** What goes with an import or with some tags. */
export interface Removal {
  samples: number;
  tags: string[];
  /** The calculated tags that lose an input, and so their samples, until it returns. Absent if there are none. */
  emptiedCalculatedTags?: string[];
  /** The loops that lose their PV or OP, and so go too. */
  loops: string[];
  /** The loops that lose another signal, or a tag of their running condition, and stay. */
  reducedLoops: string[];
  /** The soft sensors that lose an input, if any do. They stay, and run again when it returns. */
  stoppedSensors?: string[];
  /** The soft sensors that lose their lab values, if any do. They go on from their inputs alone. */
  uncorrectedSensors?: string[];
  /** The estimators that lose an input or a measurement. Absent if there are none. */
  affectedEstimators?: string[];
}

export interface DatabaseContents {
  tags: number;
  samples: number;
  imports: number;
  sensors: number;
  estimators: number;
  lastImportAt: number | null;
}

export interface MaintenanceOutputs {
  'imports.planUndo': Removal;
  'imports.undo': Removal;
  'tags.rename': { name: string };
  'tags.planDeletion': Removal;
  'tags.delete': Removal;
  'database.contents': DatabaseContents;
  'database.backUp': DatabaseContents;
  'database.inspectBackup': DatabaseContents;
  /** `safetyCopy` is the path of the database that was replaced, if there was one. */
  'database.restore': DatabaseContents & { safetyCopy: string | null };
}
