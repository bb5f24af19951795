import { once } from 'node:events';
import type { Command } from 'commander';
import { addCommand, wholeNumber, type CommonOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addServe(program: Command): void {
  addCommand(program, 'serve', 'serve the screens to a browser on this machine')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .action((options: CommonOptions & { port?: number }) =>
      withApp(options, async (app, { signal }) => {
        const { startBrowserHost } = await import('../../browser/server.ts');
        await app.start();
        const { address, close } = await startBrowserHost(app, options.port ?? 0);
        print(options, { address }, () => [
          'Sightglass is running. Open this address; press Ctrl-C to stop.',
          address,
        ]);
        if (!signal.aborted) await once(signal, 'abort');
        await close();
      }),
    );
}
