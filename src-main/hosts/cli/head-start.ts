import { tasks } from '../../app/features/sources/tasks.ts';
import { startWriterFor } from '../../app/runtime/workers/workers.ts';

startWriterFor(tasks.importFile);
