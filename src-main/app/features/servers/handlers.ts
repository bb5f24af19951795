import { InputError } from '../../../../src-shared/api/errors.ts';
import type { ServerOutputs } from '../../../../src-shared/api/methods/servers.ts';
import type { ServerAddress } from '../../../../src-shared/servers/servers.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import type { Services } from '../../runtime/services.ts';
import { ClientThread } from './client-thread.ts';
import { Collectors } from './collectors.ts';
import { Credentials } from './credentials.ts';
import { listServers, readingsOf, warningsOf } from './queries.ts';
import { tasks } from './tasks.ts';

const USUAL_SAMPLING_MS = 1000;

/** After an edit. A password goes with the last source that uses it. */
async function settle(services: Services, former: ServerAddress | undefined): Promise<void> {
  const isUsed = (await services.read(({ servers }) => servers.list())).some(
    ({ endpoint, security, user }) =>
      endpoint === former?.endpoint && security === former.security && user === former.user,
  );
  if (former && !isUsed) await services.stateOf(Credentials).forget(former);
  await services.stateOf(Collectors).follow();
  services.changed('servers', 'events');
}

export const handlers: Handlers<keyof ServerOutputs> = {
  'servers.examine': async (address, services, { signal }) => {
    const credentials = services.stateOf(Credentials);
    const offer = await services
      .stateOf(ClientThread)
      .call('examine', [{ ...address, ...(await credentials.own()) }], signal);
    const saved = await credentials.find(address);
    return {
      ...offer,
      accepted: saved?.thumbprint ?? null,
      hasPassword: typeof saved?.password === 'string',
    };
  },
  'servers.browse': async ({ connection: given, under, search }, services, { signal }) => {
    const connection = await services.stateOf(Credentials).complete(given);
    return services.stateOf(ClientThread).call('browse', [connection, under, search], signal);
  },
  'servers.readNodeList': ({ fileId }, services, job) =>
    services.workers.run(tasks.readNodeListFile, services.files.resolve('read', fileId), job),

  'servers.add': async ({ connection: given, name, nodes, since, samplingMs }, services, job) => {
    const former = (await services.read(({ servers }) => servers.list())).find(
      (server) => server.name === name,
    );
    if (former && former.endpoint !== given.endpoint)
      throw new InputError(
        `The source "${name}" is at ${former.endpoint}. Choose another name, or remove that one.`,
      );
    if (!former && nodes.length === 0) throw new InputError('Choose at least one node.');
    if (since !== undefined && since > Date.now())
      throw new InputError('The backfill cannot start in the future.');
    const credentials = services.stateOf(Credentials);
    const connection = await credentials.complete(given);
    const addresses = nodes.map(({ node }) => ({ node, namespace: null }));
    const described = await services
      .stateOf(ClientThread)
      .call('describe', [connection, addresses], job.signal);
    const checked = described.map(({ traits, problem }, i) => ({
      ...nodes[i],
      namespace: traits?.namespace ?? null,
      problem,
    }));
    const { endpoint, security, user } = connection;
    const settings = {
      name,
      endpoint,
      security,
      user,
      samplingMs: samplingMs ?? former?.samplingMs ?? USUAL_SAMPLING_MS,
    };
    // First, so that no process finds the source without them.
    await credentials.save(connection);
    const saved = await services.workers
      .run(tasks.saveServer, { ...settings, nodes: checked, since }, job)
      .catch(async (error: unknown) => {
        await settle(services, connection);
        throw error;
      });
    await settle(services, former);
    return { ...saved, name, warnings: warningsOf(checked) };
  },
  'servers.list': (_, services) => services.read(listServers),
  'servers.readings': ({ id, search }, services) =>
    services.read((historian) => readingsOf(historian, id, search)),
  'servers.removeNode': async (input, services) => {
    await services.workers.run(tasks.removeServerNode, input);
    await settle(services, undefined);
  },
  'servers.remove': async ({ id }, services) => {
    const former = await services.read(({ servers }) => servers.get(id));
    await services.workers.run(tasks.removeServer, id);
    await settle(services, former);
  },
};
