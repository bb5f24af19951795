import type { Command } from 'commander';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { iso, tagLines, tagsJson } from '../tag-output.ts';
import { print, warningLines } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addInspect(program: Command): void {
  addReadingCommand(program, 'inspect', 'show what a file holds, and store nothing')
    .argument('<file>')
    .option('--samples', 'list every sample')
    .action(async (path: string, options: ReadingOptions & { samples?: boolean }) => {
      const { recognised, tags, loops, warnings } = await withApp(options, (app, job) => {
        const fileId = app.files.grant('read', path, path).id;
        return app.call('files.inspect', { fileId, options, samples: options.samples ? 'all' : 0 }, job);
      });
      const withSamples = tagsJson(tags, ({ samples }) =>
        options.samples ? { samples: samples.map(([time, value]) => [iso(time), value]) } : {},
      );
      print(options, { tags: withSamples, warnings, loops, recognised }, () => [
        ...recognised.map(({ label, value }) => `${label}: ${value}`),
        `Loops: ${loops.map(({ name }) => name).join(', ') || 'none'}`,
        ...warningLines(warnings),
        '',
        ...tagLines(tags),
        ...tags.flatMap(({ name, samples }) =>
          samples.map(([time, value]) => `${name}  ${iso(time)}  ${value ?? 'bad'}`),
        ),
      ]);
    });
}
