import type { GroupOutputs } from '../../../src-shared/api/methods/groups.ts';
import type { Handlers } from './handler.ts';

export const groupHandlers: Handlers<keyof GroupOutputs> = {};
