import { createHash, X509Certificate } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { GivenConnection } from '../../../../src-shared/api/methods/servers.ts';
import type { ServerAddress } from '../../../../src-shared/servers/servers.ts';
import type { Connection, Identity } from '../../../opcua/protocol.ts';
import { readPrivateFile, writePrivateFile } from '../../runtime/files/private-file.ts';
import type { Services } from '../../runtime/services.ts';
import { ClientThread } from './client-thread.ts';

type SignIn = Pick<Connection, 'password' | 'thumbprint'>;

/**
 * Sightglass's key, and what the user gave and accepted for each server: in files beside the database that only the user
 * can read. They are found by the whole address, so a source in a restored backup can neither run nor be sent a password
 * unless the user has signed in to just that server.
 */
export class Credentials {
  readonly #folder: string;
  readonly #thread: ClientThread;
  #identity: Promise<Identity> | undefined;

  constructor(services: Services) {
    this.#folder = `${services.database}.opcua`;
    this.#thread = services.stateOf(ClientThread);
  }

  async find(address: ServerAddress): Promise<SignIn | null> {
    return readJson<SignIn>(this.#fileOf(address));
  }

  async save({ password, thumbprint, ...address }: Connection): Promise<void> {
    await writePrivateFile(this.#fileOf(address), JSON.stringify({ password, thumbprint }));
  }

  forget(address: ServerAddress): Promise<void> {
    return rm(this.#fileOf(address), { force: true });
  }

  /** What is not given is as it was last saved. */
  async complete({ endpoint, security, user, ...given }: GivenConnection): Promise<Connection> {
    const saved = await this.find({ endpoint, security, user });
    const password = user === null ? null : (given.password ?? saved?.password);
    if (password === undefined || (user !== null && password === null))
      throw new InputError(`Give the password of "${user}" (--password-file).`);
    const thumbprint = given.thumbprint?.replace(/[\s:]/g, '').toUpperCase() ?? saved?.thumbprint ?? null;
    return { endpoint, security, user, password, thumbprint, ...(await this.own()) };
  }

  async own(): Promise<Pick<Connection, 'identity' | 'certificateFile'>> {
    const certificateFile = join(this.#folder, 'sightglass.der');
    this.#identity ??= this.#loadIdentity(certificateFile).catch((error: unknown) => {
      this.#identity = undefined;
      throw error;
    });
    return { identity: await this.#identity, certificateFile };
  }

  async #loadIdentity(certificateFile: string): Promise<Identity> {
    const file = join(this.#folder, 'identity.json');
    const saved = await readJson<Identity>(file);
    if (saved) return saved;
    const identity = await this.#thread.call('makeIdentity', []);
    await writePrivateFile(certificateFile, new X509Certificate(identity.certificate).raw);
    await writePrivateFile(file, JSON.stringify(identity));
    return identity;
  }

  #fileOf({ endpoint, security, user }: ServerAddress): string {
    const key = createHash('sha256')
      .update(JSON.stringify([endpoint, security, user]))
      .digest('hex');
    return join(this.#folder, `server-${key.slice(0, 32)}.json`);
  }
}

async function readJson<T>(file: string): Promise<T | null> {
  const text = await readPrivateFile(file);
  try {
    return JSON.parse(text ?? 'null') as T | null;
  } catch {
    // The parser's message would quote the password.
    return null;
  }
}
