import { z } from 'zod';

export const STUDY_VERSION = 1;

const positive = z.number().positive();
const share = z.number().min(0).max(1);
const cell = z.int().positive();
const triple = <T extends z.ZodType>(entry: T): z.ZodTuple<[T, T, T], null> => z.tuple([entry, entry, entry]);
/** One cell, or the first and last of several. Cells count from 1, and layer 1 is the top. */
const span = z.union([cell, z.tuple([cell, cell])]);
/** An axis that is left out is taken whole. */
const box = { i: span.optional(), j: span.optional(), k: span.optional() };
const file = z.strictObject({ file: z.string().min(1) });
const days = z.union([
  z.array(positive).min(1),
  z.strictObject({ from: positive.optional(), to: positive, every: positive }),
]);

/** Log-normal permeability: its median in md, the variance of its logarithm, and the spherical variogram's ranges in cells. */
const field = {
  median: positive,
  variance: positive,
  range: triple(positive),
  /** Degrees from the i axis towards the j axis, of the first range. */
  angle: z.number().default(0),
};

const fluid = z.strictObject({ viscosity: positive, density: positive });

/** Vertical, and open in the layers `k`. An injector has a rate in ft3 a day; a producer has a pressure in psia at the grid's top. */
const well = z.strictObject({
  name: z.string().min(1),
  i: cell,
  j: cell.default(1),
  k: span.optional(),
  diameter: positive.default(1),
  rate: positive.optional(),
  pressure: positive.optional(),
});

const twoPhase = z.strictObject({
  type: z.literal('two-phase'),
  oil: fluid,
  injected: fluid.extend({ phase: z.enum(['gas', 'water']) }),
  /** Rows of the injected phase's saturation, its relative permeability and the oil's; or Corey curves. */
  relativePermeability: z.union([
    file,
    z.array(triple(share)).min(2),
    z.strictObject({
      exponent: z.number().min(1),
      residualOil: share.default(0),
      residualInjected: share.default(0),
    }),
  ]),
  /** Vertical over horizontal permeability. */
  verticalRatio: positive.default(1),
  wells: z.array(well).min(2),
});

const sagd = z.strictObject({
  type: z.literal('sagd'),
  oilSaturation: share.default(0.8),
  /** In degrees Fahrenheit. */
  steamTemperature: positive.default(650),
  reservoirTemperature: positive.default(55),
  /** The producers open after this many days of steam. */
  preheatDays: z.number().nonnegative().default(365),
  /** Each runs along i, with its producer in layer `k` and its injector in the layer above. */
  pairs: z.array(z.strictObject({ name: z.string().min(1), i: span, j: cell, k: cell })).min(1),
});

const external = z.strictObject({
  type: z.literal('external'),
  /** The program and its arguments. No shell reads them. */
  command: z.array(z.string()).min(1),
  /** The template of the input deck, and further files that it needs. */
  deck: z.string().min(1),
  files: z.array(z.string()).default([]),
  /** The file in which the program leaves its results. By default the deck's summary. */
  results: z.string().optional(),
});

/** A study as its file has it, in field units. */
export const studyFile = z.strictObject({
  version: z.literal(STUDY_VERSION).default(STUDY_VERSION),
  name: z.string().default('Reservoir study'),
  grid: z.strictObject({ cells: triple(cell), size: triple(positive), porosity: positive.max(1) }),
  prior: z.strictObject({
    ...field,
    bounds: z.tuple([positive, positive]).optional(),
    /** Cells whose permeability is known. Without a value, it is taken from the truth. */
    cores: z
      .union([file, z.array(z.strictObject({ ...box, permeability: positive.optional() }))])
      .default([]),
  }),
  /** For a synthetic study. */
  truth: z.union([file, z.strictObject({ ...field, seed: z.int().default(1) })]).optional(),
  simulator: z.discriminatedUnion('type', [twoPhase, sagd, external]),
  observations: z.strictObject({
    /** Without a file they are simulated from the truth, with noise if `noise` is set. */
    file: z.string().optional(),
    noise: z.boolean().default(false),
    /** The days to match. By default all those of the file. */
    days: days.optional(),
    /** How many deviations from the prior make an outlier. */
    alpha: positive.optional(),
    variables: z
      .array(
        z.strictObject({
          name: z.string().min(1),
          unit: z.string().optional(),
          /** The error's deviation is `sd`, or `relative` times the value if that is larger. */
          sd: positive,
          relative: z.number().nonnegative().default(0),
          /** Where it is measured, for localisation by distance. By default its well. */
          at: z.strictObject(box).optional(),
        }),
      )
      .min(1),
  }),
  method: z
    .strictObject({
      type: z.enum(['enkf', 'es-mda']).default('enkf'),
      members: z.int().min(3).max(10_000).default(30),
      /** How often the EnKF goes through the history. */
      passes: z.int().min(1).max(10).default(1),
      /** Of ES-MDA. */
      steps: z.int().min(1).max(50).default(4),
      /** The variance added to each log-permeability before each step. */
      parameterNoise: z.number().nonnegative().default(0),
      /** The cells of a region are updated from its variables alone. */
      regions: z.array(z.strictObject({ ...box, variables: z.array(z.string()) })).default([]),
      /** In cells along each axis: beyond this, a variable updates nothing. */
      distance: triple(positive).optional(),
    })
    .prefault({}),
  /** The days to report besides those that are matched. */
  forecast: days.optional(),
  run: z
    .strictObject({
      on: z.enum(['workers', 'slurm']).default('workers'),
      partition: z.string().optional(),
      retries: z.int().min(0).max(10).default(1),
      timeoutSeconds: positive.default(3600),
    })
    .prefault({}),
});

export type StudyFile = z.output<typeof studyFile>;
export type Span = z.output<typeof span>;
export type Box = Partial<Record<'i' | 'j' | 'k', Span>>;
export type ReservoirGrid = StudyFile['grid'];
export type FieldSpec = Pick<StudyFile['prior'], keyof typeof field>;
/** With its relative permeabilities read. */
export type TwoPhaseSpec = Omit<z.output<typeof twoPhase>, 'relativePermeability'> & {
  relativePermeability: Exclude<z.output<typeof twoPhase>['relativePermeability'], { file: string }>;
};
export type SagdSpec = z.output<typeof sagd>;
export type ExternalSpec = z.output<typeof external>;
