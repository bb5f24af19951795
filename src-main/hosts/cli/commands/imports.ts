import type { Command } from 'commander';
import { addReadingCommand, type CommonOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, tableLines } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addImports(program: Command): void {
  addReadingCommand(program, 'imports', 'list the imports, newest first').action(
    async (options: CommonOptions) => {
      const imports = (await withApp(options, (app) => app.call('imports.list', {}))).map((entry) => ({
        ...entry,
        importedAt: iso(entry.importedAt),
        from: iso(entry.from),
        to: iso(entry.to),
      }));
      print(options, { imports }, () =>
        imports.length > 0
          ? tableLines([
              ['Id', 'File', 'Imported', 'Tags', 'Samples', 'From', 'To'],
              ...imports.map(({ id, file, importedAt, tags, samples, from, to }) =>
                [id, file, importedAt, tags, samples, from, to].map(String),
              ),
            ])
          : ['Nothing has been imported yet. Start with "sightglass import FILE".'],
      );
    },
  );
}
