import { lastingTask } from '../host/use-task.ts';

/** Starting takes some seconds, in which the user may well go to look for the plant on another screen. */
export const demoTask = lastingTask();
