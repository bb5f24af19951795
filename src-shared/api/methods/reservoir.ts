import { z } from 'zod';
import type { MatchResult } from '../../reservoir/match-result.ts';
import { STUDY_TABLES } from '../../reservoir/study-tables.ts';
import { fileId, nothing, seed } from './fields.ts';

const studyId = z.string().min(1);
/** The hash of a study's content, which names the folder of its run. */
export const STUDY_KEY = /^[\da-f]{32}$/;

export const reservoirInputs = {
  'studies.examples': nothing,
  /** The study files in a folder that the user chose. */
  'studies.inFolder': z.object({ folderId: fileId }),
  /** Reads and checks a study, and runs nothing. A single file cannot refer to others; one in a chosen folder can. */
  'studies.open': z.union([
    z.object({ example: z.string() }),
    z.object({ fileId }),
    z.object({ folderId: fileId, name: z.string() }),
  ]),
  /** For the command line: the study may name files anywhere, and its work is kept in the folder `outId`. */
  'files.openStudy': z.object({ fileId, outId: fileId }),
  /** Carries on from its last update unless `afresh`. `allowed` is the `consent` that the user saw and agreed to. */
  'studies.run': z.object({
    studyId,
    seed,
    afresh: z.boolean().default(false),
    allowed: z.string().optional(),
    /** The outliers to put back. By default those of the run that it carries on. */
    keep: z
      .union([z.literal('all'), z.array(z.object({ variable: z.string(), day: z.number() }))])
      .optional(),
  }),
  /** The runs that the screen has left beside the database. */
  'studies.saved': nothing,
  'studies.remove': z.object({ key: z.string().regex(STUDY_KEY, 'There is no such saved run.') }),
  /** One plane of the grid, after one update; update 0 is the prior. */
  'studies.map': z.object({
    studyId,
    update: z.int().nonnegative(),
    axis: z.enum(['i', 'j', 'k']),
    index: z.int().positive(),
  }),
  'studies.export': z.object({
    studyId,
    fileId,
    table: z.enum(STUDY_TABLES),
  }),
};

export interface OpenStudy {
  studyId: string;
  name: string;
  text: string;
  cells: [number, number, number];
  members: number;
  /** In words. */
  simulator: string;
  method: string;
  /** For a study that runs a program or uses a cluster: what would run, and the key that allows exactly that. */
  consent: { command: string[]; where: string; key: string } | null;
  /** The stage at which an interrupted run would carry on, and its seed: "Update 2 of 3, with seed 1". */
  resumesFrom: string | null;
  result: MatchResult | null;
}

export interface SavedStudy {
  key: string;
  /** Null if it has no state that can be read. */
  name: string | null;
  savedAt: number;
  bytes: number;
}

/** Natural logarithms of md, row by row. A plane across i or j has the top layer first. */
export interface PlaneMap {
  columns: number;
  rows: number;
  mean: number[];
  spread: number[];
  truth: number[] | null;
  /** Over all planes and updates, so that colours compare. */
  scale: { low: number; high: number; largestSpread: number };
}

export interface ReservoirOutputs {
  'studies.examples': { example: string; name: string; description: string }[];
  'studies.inFolder': string[];
  'studies.open': OpenStudy;
  'files.openStudy': OpenStudy;
  'studies.run': MatchResult;
  'studies.saved': SavedStudy[];
  'studies.remove': null;
  'studies.map': PlaneMap;
  'studies.export': null;
}
