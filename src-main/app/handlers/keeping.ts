import type { KeepingOutputs } from '../../../src-shared/api/methods/keeping.ts';
import type { Handlers } from './handler.ts';

export const keepingHandlers: Handlers<keyof KeepingOutputs> = {};
