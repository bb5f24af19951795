import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { DEFAULT_FORM, type ControllerForm } from '../../../../src-shared/loops/controller-form.ts';
import { LOOP_TYPES, type LoopType } from '../../../../src-shared/loops/loop-definition.ts';
import { SPEEDS, TUNING_RULES, type Speed, type TuningRule } from '../../../../src-shared/loops/retune.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { chooseAdvice, retuneJson, retuneLines } from '../retune/retune-output.ts';
import { formWords, readRange } from '../retune/retune-options.ts';
import { print } from '../terminal.ts';
import { reading, withApp } from '../with-app.ts';

interface RetuneOptions extends ReadingOptions {
  loop?: string;
  loops?: string;
  loopType?: LoopType;
  speed: Speed;
  rule?: TuningRule;
  form?: Partial<ControllerForm>;
  from?: string;
  to?: string;
}

async function retune(path: string | undefined, options: RetuneOptions): Promise<void> {
  const { loop, loops: list, loopType } = options;
  if (list !== undefined && path === undefined)
    throw new InputError(
      '--loops is for a file. To give the database a loop list, use "sightglass loops import".',
    );
  const search = { loop, loopType, range: await readRange(options) };
  const { found, form } = await withApp(options, async (app, job) => {
    if (path === undefined)
      return {
        found: await app.call('loops.retune', search, job),
        form: { ...(await app.call('controllerForm.get', {})), ...options.form },
      };
    const form = { ...DEFAULT_FORM, ...options.form };
    const fileId = reading(app, path);
    const listFileId = list && reading(app, list);
    return {
      found: await app.call('files.retune', { fileId, listFileId, options, form, ...search }, job),
      form,
    };
  });
  const answer = { retune: found, form, advised: chooseAdvice(found, options) };
  print(options, { file: path ?? null, ...retuneJson(answer) }, () => retuneLines(answer));
}

export function addRetune(program: Command): void {
  addReadingCommand(program, 'retune', "advise a loop's controller settings from its history")
    .argument('[file]', 'an export to read without storing it (default: the database)')
    .option('--loop <name>', 'the loop, where there are several')
    .option(
      '--loops <list>',
      'a loop list for the file: its tags, spans, present settings and running conditions',
    )
    .addOption(
      new Option('--loop-type <type>', 'what the loop controls (default: read from the tag name)').choices(
        LOOP_TYPES,
      ),
    )
    .addOption(
      new Option('--speed <speed>', 'aim at a peak sensitivity of about 1.2, 1.5 or 1.8')
        .choices(SPEEDS)
        .default('normal'),
    )
    .addOption(
      new Option('--rule <rule>', 'the tuning rule (default: the one that suits the loop)').choices(
        TUNING_RULES,
      ),
    )
    .option(
      '--form <words>',
      "the controller's form, such as series,band,minutes (default: the plant's)",
      formWords,
    )
    .option('--from <time>', 'search from here, such as "2024-03-05 14:00", or 90min of elapsed time')
    .option('--to <time>', 'search up to here')
    .action(retune);
}
