import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { describeGroup } from '../../../../src-shared/display/cycle-group.ts';
import { formatChance } from '../../../../src-shared/display/figures.ts';
import { LOOP_TYPES, type LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import type { NamedVerdict } from '../../../../src-shared/loops/loops.ts';
import type { CycleGroup } from '../../../../src-shared/loops/shared-cycles.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print, tableLines, warningLines } from '../terminal.ts';
import { reading, withApp } from '../with-app.ts';

const HEADINGS = ['Loop', 'Action', 'Findings', 'Chance of stiction'];

export function addDiagnose(program: Command): void {
  addReadingCommand(program, 'diagnose', 'say what is wrong with each loop, and what to do')
    .argument('[file...]', "exports to read without storing them (default: the database's loops)")
    .addOption(
      new Option('--loop-type <type>', 'what the loops control (default: read from the tag name)').choices(
        LOOP_TYPES,
      ),
    )
    .option(
      '--loops <list>',
      'a loop list for the files: their tags, cascades, normal states and running conditions',
    )
    .action(async (paths: string[], options: ReadingOptions & { loopType?: LoopType; loops?: string }) => {
      const { loopType, loops: list } = options;
      if (list !== undefined && paths.length === 0)
        throw new InputError(
          '--loops is for files. To give the database a loop list, use "sightglass loops import".',
        );
      const {
        loops,
        groups,
        warnings: general,
      } = await withApp(options, async (app, job) => {
        if (paths.length === 0) {
          // Groups come from a review, which verdicts for a given type skip.
          if (loopType) await app.call('loops.review', {}, job);
          const loops = await app.call('loops.verdicts', { loopType }, job);
          return { loops, groups: await app.call('groups.list', {}, job), warnings: [] };
        }
        const fileIds = paths.map((path) => reading(app, path));
        const listFileId = list && reading(app, list);
        return app.call('files.diagnose', { fileIds, listFileId, options, loopType }, job);
      });
      const warnings = [
        ...new Set(loops.flatMap(({ file, warnings }) => warnings.map((text) => `${file}: ${text}`))),
        ...general,
      ];
      const ranked = loops.toSorted((a, b) => b.verdict.severity - a.verdict.severity);
      print(options, { loops: loops.map(loopJson), groups: groups.map(groupJson), warnings }, () =>
        loops.length > 0
          ? [
              ...tableLines([HEADINGS, ...ranked.map(loopRow)]),
              '',
              ...ranked.flatMap(loopLines),
              ...groups.flatMap(groupLines),
              ...warningLines(warnings),
            ]
          : ['The database has no loops yet. Add some with "sightglass import FILE".'],
      );
    });
}

function loopJson({ loop, file, verdict: { range, clearestUntil, ...verdict } }: NamedVerdict): object {
  return {
    loop,
    file,
    ...verdict,
    from: range && iso(range.from),
    to: range && iso(range.to),
    clearestUntil: clearestUntil === undefined ? null : iso(clearestUntil),
  };
}

function groupJson({ periodSeconds, members }: CycleGroup): object {
  return { periodSeconds, loops: members.map(({ name }) => name), likelySource: members[0].name };
}

function groupLines(group: CycleGroup): string[] {
  const { headline, advice } = describeGroup(group);
  return [
    `${headline} ${advice}`,
    ...group.members.map(({ name, reasons }, rank) => `  ${rank + 1}. ${name}: ${reasons.join(' ')}`),
  ];
}

function loopRow({
  loop,
  verdict: { action, findings, isIntermittent, probability },
}: NamedVerdict): string[] {
  return [
    loop,
    action,
    `${findings.join(', ')}${isIntermittent ? ' (intermittent)' : ''}`,
    formatChance(probability) ?? '',
  ];
}

function loopLines({ loop, verdict: { headline, advice, alsoFound, reasons } }: NamedVerdict): string[] {
  return [
    `${loop}: ${headline} ${advice}`,
    ...alsoFound.map((also) => `  Also: ${also.headline} ${also.advice}`),
    ...reasons.map((reason) => `  - ${reason}`),
  ];
}
