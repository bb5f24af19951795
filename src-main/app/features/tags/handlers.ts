import type { CalculatedTagOutputs } from '../../../../src-shared/api/methods/calculated-tags.ts';
import type { TagOutputs } from '../../../../src-shared/api/methods/tags.ts';
import { stateOf } from '../../ingest/calculated/check-inputs.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { readTrends } from './queries.ts';
import { tasks } from './tasks.ts';

export const handlers: Handlers<keyof (TagOutputs & CalculatedTagOutputs)> = {
  'tags.list': (_, services) => services.read(({ tags }) => tags.list()),
  'tags.trend': (input, services) => services.read((historian) => readTrends(historian, input)),
  'tags.export': ({ fileId, tags, from = -Infinity, to = Infinity }, services, job) =>
    services.query(
      tasks.exportTags,
      { file: services.files.resolve('write', fileId), names: tags, range: { from, to } },
      job,
    ),

  'calculatedTags.list': (_, services) =>
    services.read((historian) =>
      historian.calculatedTags.list().map((calculated) => stateOf(historian, calculated)),
    ),
  'calculatedTags.preview': (input, services, job) => services.query(tasks.previewCalculation, input, job),
  'calculatedTags.save': (input, { ingest }, job) => ingest.store(tasks.saveCalculatedTag, input, job),
};
