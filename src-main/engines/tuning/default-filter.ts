import { filterSettings } from '../../../src-shared/estimators/settings.ts';

/** The filter that runs the tuned file when no other is asked for. */
export const DEFAULT_FILTER = filterSettings.parse({});
