import { LIST_FIELDS, type ListField } from '../../../src-shared/loops/list-columns.ts';
import { isNumber } from '../cells/number.ts';
import { isSystemState } from '../cells/words.ts';
import { StoredRow } from '../table/table.ts';

/** Matched against a header in lower case, without its unit, spaces or punctuation. */
const SPELLINGS: Record<ListField, RegExp> = {
  name: /^((control|pid)?loop(name|tag|id|no|number)?|controller(name|tag)?|regelkreis)$/,
  area: /^((plant|process)?area(name)?|processunit|plantunit|section|bereich)$/,
  description: /^((loop)?desc(ription|riptor|r)?|service|beschreibung)$/,
  pv: /^(tag)?(pv|processvalue|processvariable|measurement|istwert)(tag)?(name)?$/,
  sp: /^(tag)?(sp|sv|setpoint|sollwert)(tag)?(name)?$/,
  op: /^(tag)?(op|co|mv|out|(controller)?output|stellwert)(tag)?(name)?$/,
  mode: /^(tag)?(controller)?mode(tag)?(name)?$/,
  position: /^(tag)?(valve)?(position|pos|readback|feedback)(feedback)?(tag)?(name)?$/,
  type: /^(loop)?(type?|kind)$/,
  pvLow: /^((pv|span|range|eu|scale|pveu)(low?|min(imum)?)|(low?|min)(pv|span|range)?|lrv|eu0)$/,
  pvHigh: /^((pv|span|range|eu|scale|pveu)(hi(gh)?|max(imum)?)|(hi(gh)?|max)(pv|span|range)?|urv|eu100)$/,
  gain: /^(kc|kp|(controller|proportional)?gain(kc)?)$/,
  integralSeconds: /^(ti|tn|(integral|reset)(time)?(ti)?)$/,
  derivativeSeconds: /^(td|tv|(derivative|rate)(time)?(td)?)$/,
  master: /^((cascade)?(master|primary)(loop|controller)?|cascaded?from)$/,
  importance: /^(importance|priority|criticality)$/,
  normally: /^normal(ly|mode|state)?$/,
  runsWhen: /^(run(s|ning)?(when|if|condition)|inservicewhen)$/,
  settlingSeconds: /^settl(e|ing)(time)?$/,
  modeCodes: /^mode(codes?|map(ping)?|values)$/,
  areaRunsWhen: /^arearun(s|ning)?(when|if|condition)$/,
  areaSettlingSeconds: /^areasettl(e|ing)(time)?$/,
};
/** These stand for a field only where no column has one of its own names. */
const LOOSE_SPELLINGS: Partial<Record<ListField, RegExp>> = {
  name: /^(name|tag(name|no|number|id)?)$/,
  area: /^(unit|plant)$/,
};
/** A unit in brackets, or a unit of time after the name. */
const UNIT = /[([](.*)[)\]]|(?<=\w)[ _,]+(?:in )?(s|secs?|seconds|m|mins?|minutes|h|hours)$/i;
/** No known header is longer, and the pattern is slow on a long text. */
const LONGEST_HEADER = 200;
const HEADER_ROWS = 30;

interface ListColumn {
  column: number;
  header: string;
  unit: string | null;
}

export interface ListHeader {
  row: StoredRow;
  columns: Map<ListField, ListColumn>;
  /** A second column for a field. */
  repeated: string[];
  unread: string[];
}

function readHeader(row: StoredRow): ListHeader {
  const cells = row.cells.map((header, column) => {
    const plain = header.slice(0, LONGEST_HEADER).normalize('NFKC');
    const [, bracketed, trailing] = UNIT.exec(plain) ?? [];
    const word = plain
      .replace(UNIT, '')
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, '');
    return { column, header, word, unit: (bracketed ?? trailing)?.trim().toLowerCase() ?? null };
  });
  const columns = new Map<ListField, ListColumn>();
  const repeated: string[] = [];
  for (const field of LIST_FIELDS) {
    const [own, ...more] = cells.filter(({ word }) => SPELLINGS[field].test(word));
    const found = own ?? cells.find(({ word }) => LOOSE_SPELLINGS[field]?.test(word));
    if (found) columns.set(field, found);
    repeated.push(...more.filter(({ word }) => word === own.word).map(({ header }) => header));
  }
  const read = new Set([...columns.values()].map(({ column }) => column));
  const unread = cells
    .filter(({ column, word }) => word !== '' && !read.has(column))
    .map(({ header }) => header);
  return { row, columns, repeated, unread };
}

/** The first row that names a loop's name, PV and OP. Titles may stand above it. */
export function findListHeader(head: StoredRow[]): ListHeader | undefined {
  return head
    .slice(0, HEADER_ROWS)
    .filter(({ cells }) => cells.some((cell) => /^(tag\W*)?(pv|proc|meas|ist)/i.test(cell)))
    .map(readHeader)
    .find(({ columns }) => columns.has('name') && columns.has('pv') && columns.has('op'));
}

/** A long export can have the same header, but has values under PV and OP where a list has the names of tags. */
export function isLoopList(head: StoredRow[]): boolean {
  const header = findListHeader(head);
  if (!header) return false;
  const cells = head
    .filter(({ line }) => line > header.row.line)
    .flatMap((row) =>
      (['pv', 'op'] as const).map((field) => row.text(header.columns.get(field)?.column ?? 0)),
    )
    .filter((cell) => cell !== '');
  const names = cells.filter((cell) => !isNumber(cell) && !isSystemState(cell) && !/^[-+\d.,]+ /.test(cell));
  return cells.length === 0 ? header.unread.length === 0 : names.length > cells.length / 2;
}
