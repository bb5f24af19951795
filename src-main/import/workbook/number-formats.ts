import type { Parts } from './parts.ts';

/** What a cell's format makes of its number. A date may show a time too. */
export type FormatKind = 'number' | 'percent' | 'date' | 'time' | 'duration';

/** The formats that a workbook uses without spelling them out. Most from 27 on are East Asian or Thai. */
const BUILT_IN: [first: number, last: number, kind: FormatKind][] = [
  [9, 10, 'percent'],
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 78, 'time'],
  [79, 79, 'duration'],
  [80, 80, 'time'],
  [81, 81, 'date'],
];

/** Quoted text, and a character that is escaped or serves as padding. */
const LITERALS = /"[^"]*"|[\\_*]./g;
/** Colours, conditions and locales. */
const BRACKETS = /\[[^[\]]*\]/g;

export function kindOfFormat(code: string): FormatKind {
  const symbols = code.replace(LITERALS, '').toLowerCase();
  if (/\[(h+|m+|s+)\]/.test(symbols)) return 'duration';
  const [section] = symbols.replace(BRACKETS, '').split(';');
  if (section.includes('%')) return 'percent';
  // Digits other than fractions of a second mean that the letters are a unit, as in `0.0 m3/h`.
  if (/[0#?]|general/.test(section.replace(/s[.,]0+/, 's'))) return 'number';
  if (/[yd]/.test(section)) return 'date';
  if (/[hs]/.test(section)) return 'time';
  return section.includes('m') ? 'date' : 'number';
}

/** The kind of each cell style, by its index. */
export function readStyleKinds(parts: Parts, path: string | undefined): FormatKind[] {
  if (path === undefined) return [];
  const custom = new Map<number, FormatKind>();
  const formatIds: number[] = [];
  parts.read(path, {
    open(element, { numFmtId = '0', formatCode = '' }, parent) {
      if (element === 'numFmt' && parent === 'numFmts')
        custom.set(Number(numFmtId), kindOfFormat(formatCode));
      if (element === 'xf' && parent === 'cellXfs') formatIds.push(Number(numFmtId));
    },
  });
  return formatIds.map(
    (id) => custom.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number',
  );
}
