import type { RecordOutputs } from '../../../src-shared/api/methods/records.ts';
import type { Handlers } from './handler.ts';

export const recordHandlers: Handlers<keyof RecordOutputs> = {};
