import {
  AttributeIds,
  SecurityPolicy,
  UserTokenType,
  VariableIds,
  type ClientSession,
  type EndpointDescription,
  type OPCUAClient,
} from 'node-opcua-client';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { ServerOffer } from '../../../src-shared/servers/servers.ts';
import type { Connection } from '../protocol.ts';
import { disconnect, findEndpoint, makeClient, offerOf } from './endpoints.ts';
import { explain, inTime } from './failures.ts';

/** All that the rest of Sightglass gets of a session. It has no service that writes, or that calls a method. */
export interface Session {
  services: Pick<ClientSession, 'read' | 'browse' | 'browseNext' | 'historyRead' | 'createSubscription2'>;
  namespaces: string[];
  /** The most nodes in one request. */
  limits: Record<keyof typeof LIMITS, number>;
  isLost(): boolean;
  close(): Promise<void>;
}

const SESSION_TIMEOUT_MS = 60_000;

/** Each of the server's limits, and ours where it states a larger one or none. */
const LIMITS = {
  read: [VariableIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead, 500],
  browse: [VariableIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerBrowse, 100],
  history: [VariableIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerHistoryReadData, 20],
  monitor: [VariableIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall, 500],
} as const;

function checkCertificate({ certificate }: ServerOffer, { endpoint, thumbprint }: Connection): void {
  if (!certificate || certificate.thumbprint === thumbprint) return;
  const shown = `${certificate.subject}, with the thumbprint ${certificate.thumbprint}`;
  throw new InputError(
    thumbprint === null
      ? `${endpoint} shows a certificate that has not been accepted: ${shown}. If the server itself shows the same thumbprint, accept it (--accept-certificate).`
      : `${endpoint} shows another certificate than the one that was accepted: ${shown}. Something else may be answering in its place. If the server itself shows the same thumbprint, accept it (--accept-certificate).`,
  );
}

function checkUser({ allowsAnonymous, allowsPassword }: ServerOffer, { endpoint, user }: Connection): void {
  if (user === null && !allowsAnonymous) throw new InputError(`${endpoint} asks for a user and a password.`);
  if (user !== null && !allowsPassword)
    throw new InputError(`${endpoint} takes no password. Connect without a user.`);
}

const takesPlainPassword = ({ userIdentityTokens }: EndpointDescription): boolean =>
  (userIdentityTokens ?? []).some(
    ({ tokenType, securityPolicyUri }) =>
      tokenType === UserTokenType.UserName && securityPolicyUri === SecurityPolicy.None,
  );

/** A signed connection's endpoints are asked for again, since anyone could have changed the first answer. */
async function refusePlainPassword(client: OPCUAClient, { endpoint, security }: Connection): Promise<void> {
  if (security === 'encrypt') return;
  const isPlain =
    security === 'none' ||
    (await client.getEndpoints()).some(
      (offered) => offered.securityMode === client.securityMode && takesPlainPassword(offered),
    );
  if (isPlain)
    throw new InputError(
      `Others could read a password on its way to ${endpoint}. Use an encrypted connection.`,
    );
}

async function signIn(client: OPCUAClient, connection: Connection): Promise<ClientSession> {
  const { endpoint, user, password } = connection;
  await client.connect(endpoint);
  if (user === null) return client.createSession();
  await refusePlainPassword(client, connection);
  return client.createSession({ type: UserTokenType.UserName, userName: user, password: password ?? '' });
}

async function readLimits(session: ClientSession): Promise<Session['limits']> {
  const entries = Object.entries(LIMITS).map(async ([name, [nodeId, ours]]) => {
    const { value } = await session.read({ nodeId, attributeId: AttributeIds.Value });
    return [name, Math.min(ours, Number(value.value) || ours)];
  });
  return Object.fromEntries(await Promise.all(entries)) as Session['limits'];
}

export async function openSession(connection: Connection): Promise<Session> {
  const found = await findEndpoint(connection);
  const offer = offerOf(found);
  checkCertificate(offer, connection);
  checkUser(offer, connection);
  const client = makeClient(connection.identity, {
    securityMode: found.securityMode,
    securityPolicy: found.securityPolicyUri ?? undefined,
    // Given this, the library fetches no other, so only the holder of the accepted certificate's key can answer.
    serverCertificate: offer.certificate ? found.serverCertificate : undefined,
    requestedSessionTimeout: SESSION_TIMEOUT_MS,
  });
  let isLost = false;
  client.on('close', () => (isLost = true)).on('connection_lost', () => (isLost = true));
  try {
    const services = await inTime(signIn(client, connection));
    const [namespaces, limits] = await inTime(
      Promise.all([services.readNamespaceArray(), readLimits(services)]),
    );
    return { services, namespaces, limits, isLost: () => isLost, close: () => disconnect(client) };
  } catch (error) {
    void disconnect(client);
    throw explain(error, connection, offer.certificate !== null);
  }
}

/** The library does not split a request at the server's limit. */
export async function inParts<Item, Result>(
  items: Item[],
  limit: number,
  ask: (part: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let start = 0; start < items.length; start += limit)
    results.push(await inTime(ask(items.slice(start, start + limit))));
  return results.flat();
}
