import { loopTypeOf } from '../../src-shared/loops/loop-type.ts';

export interface NamePart {
  text: string;
  /** It tells the name from those like it, so it is the last to be cut. */
  isDistinct: boolean;
}

/** Such as `FIC101` or `21-TT-305A`. */
const INSTRUMENT = /(?<![a-z\d])(?:\d{1,3}[-_]?)?[a-z]{1,4}[-_ ]?\d{2,6}[a-z]?(?![a-z\d])/gi;

/** The parameter, as in `.PV`, `/SP.CV` or `.UPPER`. */
const ENDING = /[._:/\\| -][^._:/\\| -]{1,8}(?:[.#](?:f?_?cv|value))?$/iu;

const KEPT_ENDING = 10;

/** Long names share their path, and differ in their instrument and their parameter. */
export function partsOfName(name: string): NamePart[] {
  const found = [...name.matchAll(INSTRUMENT)];
  const instrument = found.findLast(([code]) => loopTypeOf(code) !== 'unknown') ?? found.at(-1);
  const [start, end] = instrument ? [instrument.index, instrument.index + instrument[0].length] : [0, 0];
  const rest = name.slice(end);
  const ending = (instrument && ENDING.exec(rest)?.[0]) ?? [...rest].slice(-KEPT_ENDING).join('');
  return [name.slice(0, start), name.slice(start, end), rest.slice(0, rest.length - ending.length), ending]
    .map((text, index) => ({ text, isDistinct: index % 2 === 1 }))
    .filter(({ text }) => text !== '');
}

/** For a canvas, which cannot clip by itself. */
export function shortenName(name: string, length: number): string {
  let excess = name.length - length;
  const parts = partsOfName(name).map(({ text, isDistinct }) => {
    if (isDistinct || excess <= 0) return text;
    const kept = [...text].slice(0, Math.max(0, text.length - excess - 1)).join('');
    excess -= text.length - kept.length - 1;
    return `${kept}…`;
  });
  return excess > 0 ? `${[...parts.join('')].slice(0, length - 1).join('')}…` : parts.join('');
}
