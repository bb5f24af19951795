import type { Command } from 'commander';
import { addReadingCommand, type CommonOptions } from '../options.ts';
import { tagLines, tagsJson } from '../tag-output.ts';
import { print } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addTags(program: Command): void {
  addReadingCommand(program, 'tags', 'list the tags in the database').action(
    async (options: CommonOptions) => {
      const tags = await withApp(options, (app) => app.call('tags.list', {}));
      print(options, { tags: tagsJson(tags) }, () =>
        tags.length > 0
          ? tagLines(tags)
          : ['The database has no tags yet. Add some with "sightglass import FILE".'],
      );
    },
  );
}
