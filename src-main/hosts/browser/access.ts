import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Lets in only the browser that was given the address, and only from our own page. */
export class Access {
  readonly token: string;

  constructor(token = randomBytes(24).toString('base64url')) {
    this.token = token;
  }

  /** Cookies ignore ports, so the name keeps two running hosts apart. */
  cookieFor(request: IncomingMessage): string {
    return `${cookieName(request)}=${this.token}; HttpOnly; SameSite=Strict; Path=/`;
  }

  check(request: IncomingMessage, url: URL): void {
    const { host = '', origin, cookie = '' } = request.headers;
    // Another Host is a web page that points its own name at this machine.
    const ownHosts = ['127.0.0.1', 'localhost'].map((name) => `${name}:${request.socket.localPort}`);
    if (!ownHosts.includes(host)) throw new HttpError(403, 'Wrong host.');
    if (origin !== undefined && origin !== `http://${host}`) throw new HttpError(403, 'Wrong origin.');
    const inCookie = new RegExp(`(?:^|; *)${cookieName(request)}=([^;]*)`).exec(cookie)?.[1];
    const given = Buffer.from(url.searchParams.get('token') ?? inCookie ?? '');
    const token = Buffer.from(this.token);
    if (given.length !== token.length || !timingSafeEqual(given, token)) {
      throw new HttpError(
        401,
        'Open the address that Sightglass printed when it started. "sightglass serve --show-address" prints it again.',
      );
    }
  }
}

const cookieName = (request: IncomingMessage): string => `sightglass-${request.socket.localPort}`;
