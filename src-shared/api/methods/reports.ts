export const reportInputs = {};

export type ReportOutputs = Record<never, never>;
