import { fork } from 'node:child_process';
import { once } from 'node:events';
import { unwrap, type Outcome } from '../../src-shared/api/errors.ts';
import type { Requests } from './measured-app.ts';

/** It takes one request at a time. */
export type MeasuredApp = Requests & { close(): Promise<void> };

export function startApp(database: string): MeasuredApp {
  const child = fork(new URL('measured-app.ts', import.meta.url), [database]);
  const exited = once(child, 'exit');
  const request =
    (name: keyof Requests) =>
    async (...args: unknown[]): Promise<never> => {
      child.send([name, ...args]);
      const answer = await Promise.race([once(child, 'message'), exited.then(() => null)]);
      if (!answer) throw new Error('The app stopped.');
      return unwrap(answer[0] as Outcome<never>);
    };
  return {
    call: request('call'),
    watch: request('watch'),
    writeTo: request('writeTo'),
    runScheduled: request('runScheduled'),
    takeBatch: request('takeBatch'),
    review: request('review'),
    peakMegabytes: request('peakMegabytes'),
    async close() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
