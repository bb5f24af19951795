export const keepingInputs = {};

export type KeepingOutputs = Record<never, never>;
