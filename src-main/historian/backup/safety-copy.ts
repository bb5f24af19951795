import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';

/** A free name beside the database, such as `plant.before-restore.2026-03-05T14-07-00Z.db`. */
export function safetyCopyPath(database: string, occasion: string): string {
  const { dir, name } = parse(database);
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
  for (let attempt = 1; ; attempt++) {
    const path = join(dir, `${name}.${occasion}.${time}Z${attempt > 1 ? `-${attempt}` : ''}.db`);
    if (!existsSync(path)) return path;
  }
}
