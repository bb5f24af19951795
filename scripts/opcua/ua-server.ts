import { spawn } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A Python with asyncua, which `.ci/run` installs. Without one, the tests that need a server are skipped. */
const PYTHON = process.env.SIGHTGLASS_ASYNCUA_PYTHON ?? '';
export const hasAsyncua = existsSync(PYTHON);

export interface UaOptions {
  /** For its certificate, which a later server in the same folder shows again. */
  folder: string;
  /** The time of each node's first sample. */
  origin: number;
  stepMs?: number;
  port?: number;
  securities?: string[];
  /** Of any user. Without it, only anonymous clients are let in. */
  password?: string;
  hasHistory?: boolean;
  distrustsClients?: boolean;
  /** So many come before the plant's, which is otherwise number 2. */
  otherNamespaces?: number;
  /** In place of the usual nodes: so many loops, with four nodes each. */
  loops?: number;
}

export interface UaServer {
  endpoint: string;
  thumbprint: string;
  /** The options for the same server, started again. */
  options: UaOptions;
  /** The services that clients have used. */
  services(): string[];
  signal(name: NodeJS.Signals): void;
  kill(): Promise<void>;
}

export async function startUaServer(given: UaOptions): Promise<UaServer> {
  const options = { stepMs: 100, port: 0, securities: ['encrypt'], hasHistory: true, ...given };
  const child = spawn(PYTHON, [join(import.meta.dirname, 'server.py'), JSON.stringify(options)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  if (!Buffer.isBuffer(line)) throw new Error('The asyncua server did not start.');
  const port = Number(line.toString());
  const read = (name: string): Buffer => readFileSync(join(options.folder, name));
  return {
    endpoint: `opc.tcp://127.0.0.1:${port}`,
    thumbprint: new X509Certificate(read('certificate.der')).fingerprint.replaceAll(':', ''),
    options: { ...options, port },
    services: () => [...new Set(read('services.txt').toString().trim().split('\n'))].sort(),
    signal: (name) => void child.kill(name),
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
