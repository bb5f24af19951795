import type { Method } from '../../../src-shared/api/inputs.ts';
import { dataHandlers } from './data.ts';
import type { Handlers } from './handler.ts';
import { helpHandlers } from './help.ts';
import { loopHandlers } from './loops.ts';
import { reportHandlers } from './reports.ts';
import { recordHandlers } from './records.ts';
import { groupHandlers } from './groups.ts';
import { watchingHandlers } from './watching.ts';
import { keepingHandlers } from './keeping.ts';
import { sensorHandlers } from './sensors.ts';
import { estimatorHandlers } from './estimators.ts';
import { tuningHandlers } from './tuning.ts';
import { reservoirHandlers } from './reservoir.ts';
import { eventHandlers } from './events.ts';

/** Every capability of the product. All three hosts serve this table and nothing else. */
export const handlers: Handlers<Method> = {
  ...dataHandlers,
  ...loopHandlers,
  ...reportHandlers,
  ...recordHandlers,
  ...groupHandlers,
  ...watchingHandlers,
  ...keepingHandlers,
  ...sensorHandlers,
  ...eventHandlers,
  ...estimatorHandlers,
  ...tuningHandlers,
  ...reservoirHandlers,
  ...helpHandlers,
};
