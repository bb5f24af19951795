import type { ReportOutputs } from '../../../src-shared/api/methods/reports.ts';
import type { Handlers } from './handler.ts';

export const reportHandlers: Handlers<keyof ReportOutputs> = {};
