import type { JobOutputs } from '../../../../src-shared/api/methods/jobs.ts';
import type { Handlers } from '../handlers.ts';

export const handlers: Handlers<keyof JobOutputs> = {
  'jobs.start': async (input, { jobs }) => jobs.start(input),
  'jobs.get': async (input, { jobs }) => jobs.get(input),
  'jobs.running': async (_, { jobs }) => jobs.running(),
  'jobs.cancel': async (input, { jobs }) => jobs.cancel(input),
  'jobs.forget': async ({ key }, { jobs }) => jobs.forget(key),
};
