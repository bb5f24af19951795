import { READ_CHOICES, type Question } from '../../../src-shared/sources/read-choices.ts';
import type { QualityScheme } from '../cells/quality.ts';
import { isDaCode, isDaGood, isUaCode, parseCode } from '../cells/status-code.ts';
import { Ambiguity } from '../file-problem.ts';
import { keyOf } from '../layout/header-words.ts';
import type { Layout } from '../layout/layout.ts';
import { walkRows, type Subject } from './walk-rows.ts';

export const QUALITY_QUESTION: Omit<Question, 'layout'> = {
  option: 'quality',
  answers: Object.entries(READ_CHOICES.quality).map(([value, label]) => ({ value, label })),
};

/** InfoPlus.21's history table calls its time `TS`, and its records begin their fields with `IP_`. */
export const isIp21 = ({ header }: Layout): boolean => header.cells.some((cell) => /^(ts$|ip_)/i.test(cell));

/** 0 is bad to OPC and WinCC, and good to Wonderware and OPC UA. `null` where no quality is a number. */
export function findQualityScheme(subject: Subject, given: QualityScheme | undefined): QualityScheme | null {
  const { header, blocks } = subject.layout;
  const qualities = blocks.flatMap(({ values }) => values.flatMap((value) => value.qualities));
  const columns = [...new Set(qualities.filter(({ kind }) => kind === 'code').map(({ column }) => column))];
  if (columns.length === 0) return null;
  if (given) return given;
  const keys = header.cells.map(keyOf);
  if (/valid(ity)?$/.test(keys[columns[0]])) return 'one';
  const isWonderware = keys.some((key) => /^(ww|qualitydetail|opcquality)/.test(key));
  if (isWonderware) return 'zero';

  const codes = new Set<number>();
  const hasOpcGood = (): boolean => [...codes].some((code) => isDaGood(code) && code < 2 ** 16);
  const isUa = (): boolean =>
    keys[columns[0]] === 'statuscode' || [...codes].some((code) => code !== 0 && isUaCode(code));
  walkRows(
    subject,
    (rows) =>
      columns.forEach((column) => {
        const code = parseCode(rows.text(column));
        if (!Number.isNaN(code)) codes.add(code);
      }),
    () => codes.size === 0 || hasOpcGood() || isUa(),
  );
  if (hasOpcGood()) return 'opc';
  if (isUa()) return 'zero';
  if (codes.size === 0) return null;
  const hasWonderwareNames = keys.includes('datetime') && keys.includes('tagname');
  const onlyFits = (known: number[]): boolean =>
    [...codes].every((code) => known.includes(code) || code >= 2 ** 30);
  if (onlyFits([0, 1, 16, 133]) && (hasWonderwareNames || !onlyFits([0, 1]))) return 'zero';
  // A file may hold none but OPC's codes for bad and uncertain values.
  if ([...codes].every((code) => code >= 4 && isDaCode(code))) return 'opc';
  throw new Ambiguity(
    'the quality codes do not show which of them means good.',
    header.line,
    QUALITY_QUESTION,
  );
}
