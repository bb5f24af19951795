export const groupInputs = {};

export type GroupOutputs = Record<never, never>;
