import type { ReportOutputs } from '../../../src-shared/api/methods/reports.ts';
import { exportOverview, writeReport } from '../use-cases/write-reports.ts';
import type { Handlers } from './handler.ts';

export const reportHandlers: Handlers<keyof ReportOutputs> = {
  'reports.write': (input, services, job) => writeReport(services, input, job),
  'reports.exportOverview': ({ fileId }, services, job) => exportOverview(services, fileId, job),
};
