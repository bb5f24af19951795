import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { scratchFolder } from './scratch.ts';
import { isInstalled } from './studies.ts';

export const canRunSlurm = process.getuid?.() === 0 && isInstalled('munged', 'slurmctld', 'slurmd', 'sbatch');

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** A one-node cluster on loopback, with its own key, socket and ports. Returns the function that stops it. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  const [controllerPort, nodePort] = await freePorts(2);
  const host = hostname().split('.')[0];
  writeFileSync(join(folder, 'key'), randomBytes(64), { mode: 0o600 });
  writeFileSync(
    join(folder, 'slurm.conf'),
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
AuthInfo=socket=${folder}/socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/controller.pid
SlurmdPidFile=${folder}/node.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
NodeName=node NodeHostname=${host} NodeAddr=127.0.0.1 CPUs=8
PartitionName=main Nodes=node Default=YES State=UP
`,
  );
  vi.stubEnv('SLURM_CONF', join(folder, 'slurm.conf'));
  const daemons = [];
  const start = (program, ...args) => {
    const daemon = spawn(program, args, { stdio: 'ignore' });
    daemons.unshift({ daemon, ended: once(daemon, 'exit') });
  };
  const stop = async () => {
    for (const { daemon, ended } of daemons) {
      daemon.kill('SIGKILL');
      await ended;
    }
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  };
  const until = (isReady) => vi.waitUntil(isReady, { timeout: 30_000, interval: 100 });
  try {
    const files = ['socket', 'key-file', 'pid-file', 'seed-file'].map(
      (flag) => `--${flag}=${folder}/${flag.split('-')[0]}`,
    );
    start('munged', '--foreground', '--force', ...files);
    await until(() => existsSync(join(folder, 'socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node');
    await until(() => spawnSync('sinfo', ['-h', '-o', '%T'], { encoding: 'utf8' }).stdout.trim() === 'idle');
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}

const { PATH } = process.env;

/**
 * Variables that make this cluster pass for another: sbatch names it, and the others see its jobs only if they do.
 * A real second cluster would need slurmdbd and MySQL.
 */
export function asOtherCluster(name) {
  const folder = scratchFolder();
  const onlyThere = (program) => `[ "$1" = --clusters=${name} ] || exit 0; shift; exec ${program} "$@"`;
  const scripts = {
    sbatch: `echo "$(sbatch "$@");${name}"`,
    squeue: onlyThere('squeue'),
    scancel: onlyThere('scancel'),
  };
  for (const [program, script] of Object.entries(scripts))
    writeFileSync(join(folder, program), `#!/bin/sh\nPATH=\${PATH#*:}\n${script}\n`, { mode: 0o755 });
  return { PATH: `${folder}:${PATH}` };
}

export function jobStates() {
  const env = { PATH, SLURM_CONF: process.env.SLURM_CONF };
  return spawnSync('squeue', ['-h', '--states=all', '-o', '%T'], { encoding: 'utf8', env })
    .stdout.trim()
    .split('\n');
}
