import {
  MessageSecurityMode,
  OPCUAClient,
  SecurityPolicy,
  UserTokenType,
  type EndpointDescription,
  type OPCUAClientOptions,
} from 'node-opcua-client';
import { InputError } from '../../../src-shared/api/errors.ts';
import { SECURITIES, type Security, type ServerOffer } from '../../../src-shared/servers/servers.ts';
import type { Client, Identity } from '../protocol.ts';
import { describeCertificate, identityOptions } from './certificates.ts';
import { explain, inTime } from './failures.ts';

type Address = Parameters<Client['examine']>[0];

const MODES: Record<Security, MessageSecurityMode> = {
  encrypt: MessageSecurityMode.SignAndEncrypt,
  sign: MessageSecurityMode.Sign,
  none: MessageSecurityMode.None,
};

/** The best first. OPC UA 1.04 withdrew Basic128Rsa15 and Basic256. */
const SOUND_POLICIES: string[] = [
  SecurityPolicy.Aes256_Sha256_RsaPss,
  SecurityPolicy.Basic256Sha256,
  SecurityPolicy.Aes128_Sha256_RsaOaep,
];

const OFFERED: Record<Security, string> = {
  encrypt: 'signed and encrypted',
  sign: 'signed',
  none: 'unsecured',
};

export const makeClient = (identity: Identity, options: OPCUAClientOptions = {}): OPCUAClient =>
  OPCUAClient.create({
    ...identityOptions(identity),
    // A server often names itself otherwise than the user reaches it.
    endpointMustExist: false,
    // The library's own reconnection can hang, so the app makes a new client instead.
    connectionStrategy: { maxRetry: 0 },
    ...options,
  });

/** Never fails, and does not wait long for a server that hangs. */
export const disconnect = (client: OPCUAClient): Promise<void> =>
  inTime(client.disconnect(), 2000).catch(() => undefined);

function bestEndpoint(all: EndpointDescription[], security: Security): EndpointDescription | undefined {
  const policies = security === 'none' ? [SecurityPolicy.None] : SOUND_POLICIES;
  return policies
    .flatMap((policy) => all.filter(({ securityPolicyUri }) => securityPolicyUri === policy))
    .find(
      ({ securityMode, serverCertificate }) =>
        securityMode === MODES[security] && (security === 'none' || serverCertificate?.length),
    );
}

/** Asks the server, without a session, what it offers. */
export async function findEndpoint(address: Address): Promise<EndpointDescription> {
  const { endpoint, security } = address;
  const client = makeClient(address.identity);
  const all = await inTime(client.connect(endpoint).then(() => client.getEndpoints()))
    .catch((error: unknown) => Promise.reject(explain(error, address)))
    .finally(() => void disconnect(client));
  const best = bestEndpoint(all, security);
  if (best) return best;
  const others = SECURITIES.filter((other) => bestEndpoint(all, other));
  const remedy =
    others.length > 0
      ? `It offers: ${others.map((other) => `${OFFERED[other]} (--security ${other})`).join(', ')}.`
      : 'Turn on the policy Basic256Sha256 on the server.';
  throw new InputError(
    `${endpoint} offers no ${OFFERED[security]} connection that Sightglass can use. ${remedy}`,
  );
}

export function offerOf(found: EndpointDescription): ServerOffer {
  const allows = (type: UserTokenType): boolean =>
    (found.userIdentityTokens ?? []).some(({ tokenType }) => tokenType === type);
  const isSecure = found.securityMode !== MessageSecurityMode.None;
  return {
    name: found.server.applicationName.text ?? '',
    certificate: isSecure ? describeCertificate(found.serverCertificate) : null,
    allowsAnonymous: allows(UserTokenType.Anonymous),
    allowsPassword: allows(UserTokenType.UserName),
  };
}
