import type { LabVariant } from '../../../src-shared/series/lab.ts';
import { compareUnits } from '../cells/compare-units.ts';

const TRAITS = ['site', 'analysis', 'method', 'other', 'unit'] as const;

/** A lab's own ways to write one unit. */
const LAB_UNITS: [RegExp, string][] = [
  [/^(mg\/kg|wppm|ppm\s?(wt|\(?m\/m\)?))$/i, 'ppm'],
  [/^((wt\.?|mass)\s?%|%\s?(wt|mass|\(?[mw]\/[mw]\)?))$/i, '%'],
  [/^cst$/i, 'mm2/s'],
];

const usualUnit = (text: string): string => LAB_UNITS.find(([pattern]) => pattern.test(text))?.[1] ?? text;
const plainText = (text: string): string => text.toLowerCase().replace(/^astm|[-_\s]/g, '');

const isSame = (trait: keyof LabVariant, first: string, second: string): boolean =>
  trait === 'unit'
    ? compareUnits(usualUnit(first), usualUnit(second)) === 'same'
    : plainText(first) === plainText(second);

/** What `variant` has in place of `other`'s. A trait that either lacks is no difference. */
export const differences = (variant: LabVariant, other: LabVariant): string[] =>
  TRAITS.flatMap((trait) => {
    const [own, others] = [variant[trait], other[trait]];
    return own && others && !isSame(trait, own, others) ? [own] : [];
  });

/**
 * The tag for one variant of a sample point's component. The first variant has the plain name, and each other one
 * adds what sets it apart. `holderOf` tells which variant a tag holds already.
 */
export function nameVariant(
  name: string,
  variant: LabVariant,
  holderOf: (tag: string) => LabVariant | undefined,
): string {
  const holder = holderOf(name);
  const apart = holder ? differences(variant, holder) : [];
  return apart.length === 0 ? name : nameVariant(`${name} (${apart.join(', ')})`, variant, holderOf);
}

export const keptApart = (name: string, tag: string): string =>
  `Some results of "${name}" have another method, unit or origin than the first ones, so they are in "${tag}".`;
