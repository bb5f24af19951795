import type { Input } from '../../../src-shared/api/inputs.ts';
import { formatRows } from '../../../src-shared/display/finding-table.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import type { TuningResult } from '../../../src-shared/estimators/tuning.ts';
import type { App } from '../../app/app.ts';
import { wholeNumber, type ReadingOptions } from './options.ts';
import { print, tableLines, warningLines } from './terminal.ts';
import { reading, withApp, writing } from './with-app.ts';

export type Request = Input<'files.tune'>['request'];
export type TuningOptions = ReadingOptions & Partial<FilterSettings> & { out: string; iterations?: number };

export const ITERATIONS_FLAG = ['--iterations <n>', 'the most passes of EM', wholeNumber(1, 10_000)] as const;

/** What `tune`, `fit` and `identify` share. */
export async function runTuning(
  { model, paths, options }: { model?: string; paths: string[]; options: TuningOptions },
  requestOf: (app: App) => Request | Promise<Request>,
): Promise<void> {
  const { out, seed } = options;
  const result = await withApp(options, async (app, job) => {
    const files = {
      modelId: model && reading(app, model),
      fileIds: paths.map((path) => reading(app, path)),
      outId: writing(app, out),
    };
    return app.call(
      'files.tune',
      { ...files, options, seed, settings: options, request: await requestOf(app) },
      job,
    );
  });
  const parameters = Object.fromEntries(result.parameters.map(({ name, ...estimate }) => [name, estimate]));
  print(options, { file: out, ...result, text: undefined, parameters }, () => resultLines(out, result));
}

function resultLines(out: string, { summary, tables, warnings }: TuningResult): string[] {
  return [
    `${out}: ${summary}`,
    ...tables.flatMap((table) => [
      '',
      table.title,
      ...tableLines([table.columns, ...formatRows(table)]).map((line) => `  ${line}`),
    ]),
    ...(tables.length > 0 && warnings.length > 0 ? [''] : []),
    ...warningLines(warnings),
  ];
}
