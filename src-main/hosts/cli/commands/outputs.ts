import type { Command } from 'commander';
import { ESTIMATES_FILE } from '../../../../src-shared/storage/output-folder.ts';
import type { App } from '../../../app/app.ts';
import { addCommand, type CommonOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, warningLines } from '../terminal.ts';
import { withApp } from '../with-app.ts';

async function showAfter(options: CommonOptions, change?: (app: App) => Promise<unknown>): Promise<void> {
  const { folder } = await withApp(options, async (app) => {
    await change?.(app);
    return app.call('outputs.status', {});
  });
  const reportWrittenAt = folder?.reportWrittenAt ? iso(folder.reportWrittenAt) : null;
  print(options, { folder: folder && { ...folder, reportWrittenAt } }, () =>
    folder
      ? [
          `${folder.path} gets ${ESTIMATES_FILE} and a weekly loop report whenever Sightglass runs.`,
          ...warningLines(folder.problem ? [folder.problem] : []),
        ]
      : ['There is no output folder. Choose one with "sightglass outputs set FOLDER".'],
  );
}

export function addOutputs(program: Command): void {
  const outputs = program
    .command('outputs')
    .description('keep the estimates and a weekly report in a folder');
  addCommand(outputs, 'set', 'write to this folder whenever Sightglass runs')
    .argument('<folder>')
    .action((path: string, options: CommonOptions) =>
      showAfter(options, (app) => app.call('outputs.choose', { folderId: app.files.grant('read', path).id })),
    );
  addCommand(outputs, 'off', 'stop writing; the files stay').action((options: CommonOptions) =>
    showAfter(options, (app) => app.call('outputs.stop', {})),
  );
  addCommand(outputs, 'show', 'name the folder, and any problem with it').action((options: CommonOptions) =>
    showAfter(options),
  );
}
