import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { CancelledError, codeOf, InputError } from '../../../../../src-shared/api/errors.ts';
import { quoted } from '../../../../import/file-problem.ts';
import { LOG_FILE, type Launch } from './member-folder.ts';
import { overtime } from './outcomes.ts';

const IS_WINDOWS = process.platform === 'win32';
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function killTree(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // They have all ended.
  }
}

export function cannotStart(program: string, error: unknown): InputError {
  const code = codeOf(error);
  return new InputError(
    code === 'ENOENT'
      ? `The program ${quoted(program)} was not found. Install it, or put its folder on the PATH.`
      : `The program ${quoted(program)} cannot be started (${code}). Check that it may be executed.`,
  );
}

function start(program: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): ChildProcess {
  const log = openSync(join(cwd, LOG_FILE), 'w');
  try {
    return spawn(program, args, {
      cwd,
      env,
      stdio: ['ignore', log, log],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
  } catch (error) {
    // Node throws some refusals at once, such as that of a batch file on Windows.
    if (!IS_WINDOWS || !/\.(bat|cmd)$/i.test(program)) throw cannotStart(program, error);
    throw new InputError(`${quoted(program)} is a batch file. Put "cmd" and "/c" before it in the command.`);
  } finally {
    closeSync(log);
  }
}

/** With no shell, and in a process group of its own, so that whatever it starts can be ended with it. */
export function launchHere(timeoutSeconds: number, signal: AbortSignal): Launch {
  return async ([program, ...args], cwd, env) => {
    if (signal.aborted) throw new CancelledError();
    const child = start(program, args, cwd, env);
    const kill = (): void => killTree(child.pid);
    let isLate = false;
    const timer = setTimeout(
      () => {
        isLate = true;
        kill();
      },
      Math.min(1000 * timeoutSeconds, LONGEST_TIMER_MS),
    );
    signal.addEventListener('abort', kill);
    try {
      await once(child, 'exit');
    } catch (error) {
      throw cannotStart(program, error);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', kill);
      if (!IS_WINDOWS) kill();
    }
    if (signal.aborted) throw new CancelledError();
    if (isLate) return overtime(timeoutSeconds);
    return child.exitCode === 0
      ? null
      : `It ended with ${child.signalCode ?? `exit code ${child.exitCode}`}.`;
  };
}
