import type { WatchingOutputs } from '../../../src-shared/api/methods/watching.ts';
import type { Handlers } from './handler.ts';

export const watchingHandlers: Handlers<keyof WatchingOutputs> = {};
