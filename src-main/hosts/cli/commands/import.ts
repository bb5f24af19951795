import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { ImportResult } from '../../../../src-shared/sources/imports.ts';
import { addReadingCommand, rememberedOption, type ReadingOptions } from '../options.ts';
import { print, warningLines } from '../terminal.ts';
import { reading, withApp } from '../with-app.ts';
import { planLine } from './loops.ts';

export function addImport(program: Command): void {
  addReadingCommand(program, 'import', 'store the samples of plant exports in the database')
    .argument('<file...>')
    .addOption(rememberedOption())
    .option('--remember', 'keep these choices for later files with this header, as the preview does')
    .action(
      async (paths: string[], options: ReadingOptions & { remembered?: boolean; remember?: boolean }) => {
        const { remember, remembered } = options;
        // A choice that is kept must not drop the earlier ones.
        const recall = remember || remembered;
        const files: (ImportResult & { loopList?: string })[] = [];
        await withApp(options, async (app, job) => {
          const lists: { file: string; fileId: string }[] = [];
          for (const file of paths) {
            const fileId = reading(app, file);
            try {
              files.push(await app.call('imports.add', { fileId, options, remember, recall }, job));
            } catch (error) {
              if (!(error instanceof InputError && error.isLoopList)) throw error;
              lists.push({ file, fileId });
            }
          }
          // A loop list comes last, since it needs its tags.
          for (const { file, fileId } of lists) {
            const plan = await app.call(
              'loopList.import',
              { fileId, options: { sheet: options.sheet } },
              job,
            );
            files.push({
              file,
              tags: 0,
              samples: 0,
              warnings: plan.warnings,
              alreadyImported: false,
              loopList: planLine(plan),
            });
          }
        }).catch((error: unknown) => {
          if (!(error instanceof InputError) || files.length === 0) throw error;
          throw new InputError(`${error.message} Imported before it: ${formatCount(files.length, 'file')}.`);
        });
        print(options, { files }, () =>
          files.flatMap(({ file, tags, samples, warnings, loopList }) => [
            `${file}: ${loopList ? `a loop list; ${loopList}` : `${formatCount(tags, 'tag')}, ${formatCount(samples, 'sample')}`}`,
            ...warningLines(warnings),
          ]),
        );
      },
    );
}
