import type { Command } from 'commander';
import { addReadingCommand, rememberedOption, type ReadingOptions } from '../options.ts';
import { iso, tagLines, tagsJson } from '../tag-output.ts';
import { print, warningLines } from '../terminal.ts';
import { reading, withApp } from '../with-app.ts';

type InspectOptions = ReadingOptions & { samples?: boolean; compare?: boolean; remembered?: boolean };

export function addInspect(program: Command): void {
  addReadingCommand(program, 'inspect', 'show what a file holds, and store nothing')
    .argument('<file>')
    .option('--samples', 'list every sample')
    .option('--compare', 'say what importing it would do to the stored data')
    .addOption(rememberedOption())
    .action(async (path: string, options: InspectOptions) => {
      const { recognised, tags, loops, warnings, consequences } = await withApp(options, (app, job) => {
        const fileId = reading(app, path);
        const { samples, remembered: recall, compare } = options;
        return app.call(
          'files.inspect',
          { fileId, options, recall, compare, samples: samples ? 'all' : 0 },
          job,
        );
      });
      const withSamples = tagsJson(tags, ({ samples }) =>
        options.samples ? { samples: samples.map(([time, value]) => [iso(time), value]) } : {},
      );
      print(options, { tags: withSamples, warnings, loops, recognised, consequences }, () => [
        ...recognised.map(({ label, value }) => `${label}: ${value}`),
        `Loops: ${loops.map(({ name }) => name).join(', ') || 'none'}`,
        ...warningLines([...(consequences ?? []), ...warnings]),
        '',
        ...tagLines(tags),
        ...tags.flatMap(({ name, samples }) =>
          samples.map(([time, value]) => `${name}  ${iso(time)}  ${value ?? 'bad'}`),
        ),
      ]);
    });
}
