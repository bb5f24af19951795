// The app in a process of its own, so that no CPU time or memory that goes into making its data is counted.
import { toOutcome } from '../../src-shared/api/errors.ts';
import { App } from '../../src-main/app/app.ts';

const MEMORY_INTERVAL_MS = 50;

const app = new App(process.argv[2]);
let importedAt = 0;
let peakBytes = 0;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

app.onEvent((event) => {
  if (event.type === 'failed') throw new Error(event.failure.message);
  if (event.type === 'changed' && event.topics.includes('imports')) importedAt = cpuSeconds();
});
setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), MEMORY_INTERVAL_MS).unref();

const requests = {
  call: app.call.bind(app),
  watch: (folder: string) => app.call('folders.add', { folderId: app.files.grant('read', folder).id }),
  writeTo: (folder: string) => app.call('outputs.choose', { folderId: app.files.grant('read', folder).id }),
  runScheduled: (now: number) => app.runScheduled({ now }),
  async takeBatch(now: number) {
    const startedAt = cpuSeconds();
    await app.checkFolders({ now });
    return { importSeconds: importedAt - startedAt, liveSeconds: cpuSeconds() - importedAt };
  },
  async review() {
    const startedAt = cpuSeconds();
    const { reviewed } = await app.call('loops.review', {});
    return { reviewed, seconds: cpuSeconds() - startedAt };
  },
  /** Since it was last asked for. */
  async peakMegabytes() {
    const megabytes = Math.max(peakBytes, process.memoryUsage.rss()) / 1e6;
    peakBytes = 0;
    return megabytes;
  },
};

export type Requests = typeof requests;

process.on('message', async ([name, ...args]: [keyof Requests, ...unknown[]]) => {
  process.send?.(await toOutcome(() => Reflect.apply(requests[name], null, args)));
});
// Ctrl-C ends the benchmark's process too, and this one then tidies up.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => void app.close());
