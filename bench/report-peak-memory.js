// Loaded into a measured process. Plain JavaScript, since stripping types would add to its time and memory.
import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const REPORT_DESCRIPTOR = 3;

function peakKibibytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  // On Linux, `maxRSS` starts from the size of the parent process.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

function reportUsage() {
  const { user, system } = process.cpuUsage();
  const usage = { peakBytes: peakKibibytes() * 1024, cpuSeconds: (user + system) / 1e6 };
  writeSync(REPORT_DESCRIPTOR, JSON.stringify(usage));
}

if (isMainThread) process.on('exit', reportUsage);
