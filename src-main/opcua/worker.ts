// The thread of the OPC UA client. It is not a pool's, since those pause between tasks.
import { parentPort } from 'node:worker_threads';
import { setErrorLogger, setWarningLogger } from 'node-opcua-client';
import { toOutcome } from '../../src-shared/api/errors.ts';
import { client } from './client.ts';
import type { Reply, Request } from './protocol.ts';

// What matters reaches the user in our words, and the library's may hold a request's contents.
setWarningLogger(() => undefined);
setErrorLogger(() => undefined);

parentPort?.on('message', ({ id, name, input }: Request) => {
  const answer = client[name].bind(client) as (...input: unknown[]) => Promise<unknown>;
  void toOutcome(() => answer(...input)).then((outcome) =>
    parentPort?.postMessage({ id, outcome } satisfies Reply),
  );
});
