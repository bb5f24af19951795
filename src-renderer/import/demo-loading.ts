import { useAction } from '../host/use-action.ts';
import { lastingTask } from '../host/use-task.ts';

/** The first screen gives way to the loops as soon as they are in, while the sensor and the estimator are still to come. */
export const demoLoading = lastingTask(useAction);
