export const recordInputs = {};

export type RecordOutputs = Record<never, never>;
