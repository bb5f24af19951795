import { formatCount, formatDuration, formatNumber } from '../../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import { LEFT_OUT_REASONS, type Audit, type InputEffect } from '../../../../src-shared/sensors/audit.ts';
import type { TrainingReport } from '../../../../src-shared/sensors/training.ts';
import { iso } from '../tag-output.ts';
import { tableLines, warningLines } from '../terminal.ts';

const auditOf = ({ candidates, chosen }: TrainingReport): Audit =>
  candidates.find(({ method }) => method === chosen)?.audit ?? { effects: [], equation: null };

export function reportJson(report: TrainingReport): object {
  const { chosen, reason, candidates, holdR2, biasGain, heldBack, leftOut = [], tables, warnings } = report;
  const { effects, equation } = auditOf(report);
  const numeric = effects.filter(({ category }) => !category);
  return {
    method: chosen,
    // JSON leaves out what is undefined.
    candidates: candidates.map((candidate) => ({ ...candidate, predicted: undefined, audit: undefined })),
    gains: Object.fromEntries(numeric.map(({ input, gain }) => [input, gain])),
    gainIntervals: Object.fromEntries(numeric.map(({ input, interval }) => [input, interval])),
    heldBack: heldBack.map(({ time, value }) => ({ time: iso(time), value })),
    leftOut: leftOut.map((lab) => ({ ...lab, time: iso(lab.time) })),
    ...{ effects, equation, reason, holdR2, biasGain, tables, warnings },
  };
}

function effectRow({ input, unit, category, gain, interval, timing }: InputEffect): string[] {
  const times = timing ? [timing.deadTimeMs, timing.lagMs].map((ms) => formatDuration(ms / 1000)) : ['', ''];
  return [
    category ? `${input}: ${category.label} against ${category.against}` : input,
    timing ? `${formatNumber(gain)}${unit ? ` per ${unit}` : ''}` : 'not used',
    interval?.map((end) => formatNumber(end)).join(' to ') ?? '',
    ...times,
  ];
}

export function reportLines(out: string, report: TrainingReport): string[] {
  const { chosen, reason, candidates, holdR2, leftOut = [], warnings } = report;
  const { effects, equation } = auditOf(report);
  return [
    `${out}: ${METHOD_NAMES[chosen]}. ${reason}`,
    '',
    ...tableLines([
      ['Method', 'R2', 'R2 with lab', 'RMSE', 'Settings'],
      ...candidates.map(({ method, r2, r2WithLab, rmse, description }) => [
        ...[METHOD_NAMES[method], r2.toFixed(3), r2WithLab.toFixed(3), formatNumber(rmse), description],
      ]),
      [METHOD_NAMES.hold, '', holdR2.toFixed(3), '', ''],
    ]),
    '',
    ...tableLines([
      ['Input', 'Settled gain', '95 % interval', 'Dead time', 'Lag'],
      ...effects.map(effectRow),
    ]),
    ...(equation ? ['', ...equation.lines, equation.key] : []),
    ...(leftOut.length > 0 ? [''] : []),
    ...Array.from(
      Map.groupBy(leftOut, (lab) => lab.reason),
      ([why, { length }]) => `Left out ${formatCount(length, 'lab value')}. ${LEFT_OUT_REASONS[why]}.`,
    ),
    ...warningLines(warnings),
  ];
}
