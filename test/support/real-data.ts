import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.env.SIGHTGLASS_DATA ?? join(import.meta.dirname, '../../../shared/data'));

/** Other people's plant data lives outside the repository. Tests that need it skip without it. */
export const hasRealData = existsSync(join(folder, 'loops'));

export const realData = (...parts) => join(folder, ...parts);
