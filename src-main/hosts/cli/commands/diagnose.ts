import { Option, type Command } from 'commander';
import { LOOP_TYPES, type LoopType, type NamedVerdict } from '../../../../src-shared/loops.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, warningLines } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addDiagnose(program: Command): void {
  addReadingCommand(program, 'diagnose', 'say which loops oscillate, and why')
    .argument('[file...]', "exports to read without storing them (default: the database's loops)")
    .addOption(
      new Option('--loop-type <type>', 'what the loops control (default: read from the tag name)').choices(
        LOOP_TYPES,
      ),
    )
    .action(async (paths: string[], options: ReadingOptions & { loopType?: LoopType }) => {
      const { loopType } = options;
      const loops = await withApp(options, (app, job) => {
        if (paths.length === 0) return app.call('loops.verdicts', { loopType }, job);
        const fileIds = paths.map((path) => app.files.grant('read', path, path).id);
        return app.call('files.diagnose', { fileIds, options, loopType }, job);
      });
      const warnings = [
        ...new Set(loops.flatMap(({ file, warnings }) => warnings.map((text) => `${file}: ${text}`))),
      ];
      print(options, { loops: loops.map(loopJson), groups: [], warnings }, () =>
        loops.length > 0
          ? [
              ...loops.toSorted((a, b) => b.verdict.severity - a.verdict.severity).flatMap(loopLines),
              ...warningLines(warnings),
            ]
          : ['The database has no loops yet. Add some with "sightglass import FILE".'],
      );
    });
}

function loopJson({ loop, file, verdict: { range, ...verdict } }: NamedVerdict): object {
  return { loop, file, ...verdict, from: range && iso(range.from), to: range && iso(range.to) };
}

function loopLines({ loop, verdict: { headline, advice, reasons } }: NamedVerdict): string[] {
  return [`${loop}: ${headline} ${advice}`, ...reasons.map((reason) => `  - ${reason}`)];
}
