import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ROUTES } from '../../../src-shared/api/routes.ts';
import { codeOf, InputError, type Failure } from '../../../src-shared/api/errors.ts';
import type { App } from '../../app/app.ts';
import { keepOutOfLog } from '../../app/runtime/log/log-text.ts';
import { rendererFile, SECURITY_HEADERS } from '../renderer-files.ts';
import { Access, HttpError } from './access.ts';
import { FolderBrowser } from './folder-browser.ts';
import { routes, sendOutcome, type HostState } from './routes.ts';
import { Uploads } from './uploads.ts';

export interface BrowserHost {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

async function listen(server: Server, [port, ...others]: number[]): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`);
  }
}

/**
 * Serves the screens on loopback, on the first of `ports` that is free; 0 is any. The page may choose folders under
 * `roots`. Without a token, it makes a new one.
 */
export async function startBrowserHost(
  app: App,
  ports: number | number[],
  roots: string[] = [],
  token?: string,
): Promise<BrowserHost> {
  const access = new Access(token);
  keepOutOfLog(access.token);
  const host = { app, uploads: new Uploads(), folders: new FolderBrowser(roots) };
  // No time limit on a request: a large upload is slow.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    answer(host, access, request, response).catch((error: unknown) => refuse(app, request, response, error));
  });
  await listen(server, [ports].flat());
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${access.token}`,
    close: async () => {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function answer(
  host: HostState,
  access: Access,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const url = URL.parse(request.url ?? '/', 'http://127.0.0.1');
  if (!url) throw new HttpError(400, 'That is not an address.');
  access.check(request, url);
  const route = routes[`${request.method} ${url.pathname}`];
  if (route) return route({ ...host, url, request, response });
  const file = request.method === 'GET' ? await rendererFile(url.pathname) : null;
  if (!file) throw new HttpError(404, 'There is no such page.');
  response.writeHead(200, { ...file.headers, 'Set-Cookie': access.cookieFor(request) }).end(file.body);
}

function refuse(app: App, request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  // A stranger's request is not logged: any web page could fill the log with them.
  const failure: Failure =
    error instanceof HttpError
      ? { kind: 'input', message: error.message }
      : app.log.failure('request', error);
  const status = error instanceof HttpError ? error.status : failure.kind === 'input' ? 400 : 500;
  // The body of a refused request is not read, so the connection cannot be used again.
  response.setHeader('Connection', 'close');
  if (Object.values(ROUTES).some((path) => request.url?.startsWith(path)))
    sendOutcome(response, { ok: false, failure }, status);
  else response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain' }).end(failure.message);
}
