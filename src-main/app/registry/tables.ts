import type { Method } from '../../../src-shared/api/inputs.ts';
import type { Handlers } from '../runtime/handlers.ts';
import { handlers as jobHandlers } from '../runtime/jobs/handlers.ts';
import { tasks as runtimeTasks } from '../runtime/tasks.ts';
import type { Task } from '../runtime/workers/define-tasks.ts';
import { FEATURES } from './features.ts';

type KeysOfEach<Table> = Table extends unknown ? keyof Table : never;
type Served = KeysOfEach<Awaited<ReturnType<(typeof FEATURES)[number][0]>>['handlers'] | typeof jobHandlers>;

export function joinTables<Entry>(tables: Record<string, Entry>[]): Record<string, Entry> {
  const joined: Record<string, Entry> = {};
  for (const [name, entry] of tables.flatMap((table) => Object.entries(table))) {
    if (Object.hasOwn(joined, name)) throw new Error(`Two features use the name "${name}".`);
    joined[name] = entry;
  }
  return joined;
}

const found = new Map<Method, unknown>(Object.entries(jobHandlers) as [Method, unknown][]);

/**
 * Loads features in their order until one serves the method, so that a command does not wait for them all. The type
 * checker refuses a method of the API that no feature serves.
 */
export async function findHandler<M extends Method & Served>(method: M): Promise<Handlers<Method>[M]> {
  for (const [load] of FEATURES) {
    if (found.has(method)) break;
    for (const [name, handler] of Object.entries((await load()).handlers)) found.set(name as Method, handler);
  }
  return found.get(method) as Handlers<Method>[M];
}

export async function loadTasks(): Promise<Record<string, Task>> {
  const tables = await Promise.all(FEATURES.map(async ([, load]) => (await load?.())?.tasks ?? {}));
  return joinTables<Task>([runtimeTasks, ...tables]);
}
