/** The slowest repeats of a check run only on request, so that CI stays short. */
export const isThorough = Boolean(process.env.SIGHTGLASS_THOROUGH);
