import type { LabVariant } from '../../../src-shared/series/lab.ts';
import { isNull } from '../cells/words.ts';
import type { Block, LabColumns } from '../layout/layout.ts';
import { parseTagName } from '../layout/tag-names.ts';
import type { TagBuffers } from '../series/tag-buffers.ts';
import type { Row } from '../table/table.ts';
import { formerNames } from './former-names.ts';
import { LabSeries } from './lab-series.ts';
import { NAMELESS_COMPONENT } from './lab-words.ts';
import { keptApart, nameVariant } from './variants.ts';

const cellOf = (row: Row, column: number): string => (isNull(row.text(column)) ? '' : row.text(column));

/** Finds the series that each result of a lab's table belongs to. */
export class LabTags {
  readonly #block: Block;
  readonly #lab: LabColumns;
  readonly #header: Row;
  readonly #buffers: TagBuffers;
  readonly #variantColumns: number[];
  readonly #byTag = new Map<string, LabSeries>();
  /** By a row's name and variant as they are written; then by the place of the value's column. */
  readonly #byCells = new Map<string, (LabSeries | undefined)[]>();

  constructor(block: Block, lab: LabColumns, header: Row, buffers: TagBuffers) {
    this.#block = block;
    this.#lab = lab;
    this.#header = header;
    this.#buffers = buffers;
    this.#variantColumns = [...Object.values(lab.variants).flat(), block.names?.unit ?? -1].filter(
      (column) => column >= 0,
    );
  }

  get all(): LabSeries[] {
    return [...this.#byTag.values()];
  }

  get warnings(): string[] {
    return this.all
      .filter(({ buffer, identity }) => buffer.name !== identity.name)
      .map(({ buffer, identity }) => keptApart(identity.name, buffer.name));
  }

  /** The sample point and the component, as far as the row names them. */
  nameOf(row: Row): string {
    const parts = this.#block.names?.columns.map((column) => cellOf(row, column)) ?? [];
    const { analysis } = this.#lab;
    const last = parts.length - 1;
    if (analysis !== null && NAMELESS_COMPONENT.test(parts[last]))
      parts[last] = cellOf(row, analysis) || parts[last];
    return parts.filter(Boolean).join('.');
  }

  /** `place` is that of the value among the block's. */
  seriesOf(row: Row, name: string, place: number): LabSeries {
    let key = name;
    for (const column of this.#variantColumns) key += `\n${row.text(column)}`;
    let series = this.#byCells.get(key);
    if (!series) this.#byCells.set(key, (series = []));
    return (series[place] ??= this.#open(row, name, place));
  }

  #open(row: Row, rowName: string, place: number): LabSeries {
    const value = this.#block.values[place];
    const parsed = parseTagName(rowName, row.line);
    const name = parsed.name + value.name;
    const variant = this.#variantOf(row, parsed.unit ?? value.unit);
    const tag = nameVariant(name, variant, (other) => this.#byTag.get(other)?.identity.variant);
    let series = this.#byTag.get(tag);
    if (!series) {
      const parts = this.#lab.formerNameParts.map((column) => row.text(column));
      const former = formerNames(parts, this.#header.text(value.column)).filter((other) => other !== name);
      const isRenamed = parts.length > 0 || value.name.startsWith('.');
      const identity = { name, variant, formerNames: isRenamed ? former : [] };
      series = new LabSeries(this.#buffers.get(tag, null), identity, this.#lab.reported !== null);
      this.#byTag.set(tag, series);
    }
    // Its first rows may have left a trait blank.
    series.identity.variant = { ...variant, ...series.identity.variant };
    series.buffer.unit = series.identity.variant.unit ?? null;
    return series;
  }

  #variantOf(row: Row, usualUnit: string | null): LabVariant {
    const unitColumn = this.#block.names?.unit ?? null;
    const traits = Object.entries(this.#lab.variants).map(([trait, columns]) => [
      trait,
      columns
        .map((column) => cellOf(row, column))
        .filter(Boolean)
        .join(' '),
    ]);
    const unit = (unitColumn === null ? '' : cellOf(row, unitColumn)) || (usualUnit ?? '');
    return Object.fromEntries([...traits, ['unit', unit]].filter(([, text]) => text !== '')) as LabVariant;
  }
}
