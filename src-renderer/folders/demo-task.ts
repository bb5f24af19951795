import { call } from '../host/host.ts';
import { useAction } from '../host/use-action.ts';
import { lastingTask } from '../host/use-task.ts';

/** Starting takes some seconds, in which the user may well go to look for the plant on another screen. */
export const demoTask = lastingTask(useAction);

export function turnDemo(on: boolean): void {
  void demoTask.run((options) => call(on ? 'demo.start' : 'demo.stop', {}, options));
}
