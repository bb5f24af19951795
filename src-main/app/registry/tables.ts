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

/** Every capability of the product. The type checker refuses a method of the API that no feature serves. */
export async function loadHandlers(): Promise<Handlers<Method>> {
  const files = await Promise.all(FEATURES.map(([load]) => load()));
  return joinTables<unknown>([jobHandlers, ...files.map(({ handlers }) => handlers)]) as Pick<
    Handlers<Method>,
    Served
  >;
}

export async function loadTasks(): Promise<Record<string, Task>> {
  const files = await Promise.all(FEATURES.map(([, load]) => load()));
  return joinTables<Task>([runtimeTasks, ...files.map(({ tasks }) => tasks)]);
}
