import type { Command } from 'commander';
import { addCommand, type CommonOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addRename(program: Command): void {
  addCommand(program, 'rename', 'give a tag another name')
    .argument('<tag>')
    .argument('<name>', 'the new name')
    .option('--forget-old-names', "let files that use the tag's earlier names make a new tag")
    .action(async (tag: string, newName: string, options: CommonOptions & { forgetOldNames?: boolean }) => {
      const keepOldNames = !options.forgetOldNames;
      const { name } = await withApp(options, (app, job) =>
        app.call('tags.rename', { tag, name: newName, keepOldNames }, job),
      );
      print(options, { tag, name }, () => [
        `"${tag}" is now "${name}".`,
        `Files that use an earlier name ${keepOldNames ? 'go on filling this tag' : 'will make a new tag'}.`,
      ]);
    });
}
