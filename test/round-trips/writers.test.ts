import { expect, it } from 'vitest';
import { inputs } from '../../src-shared/api/inputs.ts';

/** A method joins this list once a test reads its file back. Those without a remark are in this folder. */
const WRITERS = [
  ...['files.trainSensor', 'files.predict', 'sensors.export'],
  ...['files.tune', 'files.simulate', 'files.estimate', 'models.save'],
  ...['reports.exportOverview', 'files.openStudy', 'studies.export', 'tags.export', 'database.backUp'],
  'reports.write', // test/e2e opens it in a browser.
  'loopList.export', // The loop list's own test imports it again.
  'log.save', // The log's own test compares it with the log.
];

const READERS = [
  ...['files.inspect', 'files.diagnose', 'imports.add', 'sensors.import', 'models.open', 'studies.open'],
  ...['database.inspectBackup', 'database.restore', 'loopList.preview', 'loopList.import'],
  ...['files.retune', 'files.outline', 'servers.readNodeList'],
];

it('knows of every method that takes a file whether it writes one', () => {
  const fieldsOf = (schema) => schema.options?.flatMap(fieldsOf) ?? Object.keys(schema.shape);
  const takesFile = (method) => fieldsOf(inputs[method]).some((field) => /^(fileIds?|outId)$/.test(field));
  expect(Object.keys(inputs).filter(takesFile).sort()).toEqual([...WRITERS, ...READERS].sort());
});
