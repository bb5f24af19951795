import { randomUUID, X509Certificate } from 'node:crypto';
import { hostname } from 'node:os';
import { crypto_utils as pki, type OPCUAClientOptions } from 'node-opcua-client';
import { DAY_MS } from '../../../src-shared/loops/performance.ts';
import type { ServerCertificate } from '../../../src-shared/servers/servers.ts';
import type { Identity } from '../protocol.ts';

const VALID_DAYS = 20 * 365;

export async function makeIdentity(): Promise<Identity> {
  // The library's own URI holds the host's name, which may change.
  const applicationUri = `urn:sightglass:${randomUUID()}`;
  const privateKey = await pki.generatePrivateKey(2048);
  const { cert } = await pki.createSelfSignedCertificate({
    privateKey,
    applicationUri,
    subject: 'CN=Sightglass',
    dns: [hostname()],
    purpose: pki.CertificatePurpose.ForApplication,
    // A server's clock may be behind.
    notBefore: new Date(Date.now() - 7 * DAY_MS),
    notAfter: new Date(Date.now() + VALID_DAYS * DAY_MS),
  });
  return { applicationUri, certificate: cert, key: (await pki.privateKeyToPEM(privateKey)).privPem };
}

/** With these the library makes no certificate store of its own on the disk. */
export function identityOptions({ applicationUri, certificate, key }: Identity): OPCUAClientOptions {
  const der = pki.convertPEMtoDER(certificate);
  const privateKey = pki.makePrivateKeyFromPem(key);
  return {
    applicationName: 'Sightglass',
    applicationUri,
    certificateKeyPairProvider: {
      getCertificate: () => der,
      getCertificateChain: () => [der],
      getPrivateKey: () => privateKey,
    },
  };
}

/** Of a chain, the first certificate is the server's own. */
export function describeCertificate(chain: Buffer): ServerCertificate {
  const { subject, issuer, fingerprint, validFrom, validTo } = new X509Certificate(pki.split_der(chain)[0]);
  const onOneLine = (name: string | undefined): string => (name ?? '').replaceAll('\n', ', ');
  return {
    subject: onOneLine(subject),
    issuer: onOneLine(issuer),
    thumbprint: fingerprint.replaceAll(':', ''),
    validFrom: Date.parse(validFrom),
    validTo: Date.parse(validTo),
  };
}
