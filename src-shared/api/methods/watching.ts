export const watchingInputs = {};

export type WatchingOutputs = Record<never, never>;
