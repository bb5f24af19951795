import type { CheckedInput, Method } from '../../../src-shared/api/inputs.ts';
import type { Output } from '../../../src-shared/api/outputs.ts';
import type { Job } from './workers/workers.ts';
import type { Services } from './services.ts';

/** A method whose output is `null` need return nothing. */
export type Handlers<Methods extends Method> = {
  [M in Methods]: (
    input: CheckedInput<M>,
    services: Services,
    job: Job,
  ) => Output<M> extends null ? Promise<void> : Promise<Output<M>>;
};
