import { BEYOND_LIMIT } from '../cells/detection-limit.ts';
import { judgeQuality, type QualityScheme, type Verdict } from '../cells/quality.ts';
import { quoted } from '../file-problem.ts';
import type { QualityColumn } from '../layout/layout.ts';
import type { Plan } from '../plan.ts';
import { isIp21 } from '../survey/quality-scheme.ts';
import type { Row } from '../table/table.ts';
import type { Doubts } from './findings.ts';

/** Reads one quality column's cell of each row. */
export class QualityReader {
  readonly #quality: QualityColumn;
  readonly #scheme: QualityScheme;
  readonly #name: string;
  readonly #doubts: Doubts;
  #last: { text: string; verdict: Verdict } = { text: '', verdict: 'good' };

  constructor(quality: QualityColumn, plan: Plan, doubts: Doubts) {
    this.#quality = quality.kind === 'status' && isIp21(plan.layout) ? { ...quality, kind: 'ip21' } : quality;
    this.#scheme = plan.quality ?? 'opc';
    this.#name = quoted(plan.layout.header.text(quality.column));
    this.#doubts = doubts;
  }

  isGood(row: Row): boolean {
    const { column, kind, isInferred } = this.#quality;
    const text = row.text(column);
    if (text !== this.#last.text) this.#last = { text, verdict: judgeQuality(text, kind, this.#scheme) };
    const { verdict } = this.#last;
    if (verdict === 'bad' && kind === 'limit') this.#doubts.madeBad.add(BEYOND_LIMIT, row.line, quoted(text));
    else if (verdict === 'bad' && isInferred)
      this.#doubts.madeBad.add(`the column ${this.#name} was taken for a quality`, row.line, quoted(text));
    else if (verdict === 'takenAsBad')
      this.#doubts.madeBad.add(
        `the ${this.#name} is not one that is known to be good${this.#remedy(text)}`,
        row.line,
        quoted(text),
      );
    else if (verdict === 'takenAsGood')
      this.#doubts.kept.add(
        `the ${this.#name} is not understood and may mean bad${this.#remedy(text)}`,
        row.line,
        quoted(text),
      );
    return verdict === 'good' || verdict === 'takenAsGood';
  }

  /** The user can say what a code means, but not what a word or a confidence does. */
  #remedy(text: string): string {
    if (this.#quality.kind === 'confidence' || !/^\d+$/.test(text)) return '';
    this.#doubts.hasUnknownCode = true;
    return ' (--quality)';
  }
}
