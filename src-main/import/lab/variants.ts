import type { LabVariant } from '../../../src-shared/series/lab.ts';

const TRAITS = ['site', 'analysis', 'method', 'other', 'unit'] as const;

const UNIT_SPELLINGS: [RegExp, string][] = [
  [/^(deg\.?|[°º])?([cf])$/, '$2'],
  [/^(ppmw?|wppm|ppmwt|ppm\(?m\/m\)?)$/, 'mg/kg'],
  [/^(wt\.?%|%wt|%\(?[mw]\/[mw]\)?|mass%|%mass)$/, '%'],
  [/^cst$/, 'mm2/s'],
];

function spellingOf(trait: keyof LabVariant, text: string): string {
  const plain = text.normalize('NFKC').toLowerCase().replace(/\s/g, '');
  if (trait !== 'unit') return plain.replace(/^astm|[-_]/g, '');
  return UNIT_SPELLINGS.reduce((unit, [pattern, usual]) => unit.replace(pattern, usual), plain);
}

/** What `variant` has in place of `other`'s. A trait that either lacks is no difference. */
export const differences = (variant: LabVariant, other: LabVariant): string[] =>
  TRAITS.flatMap((trait) => {
    const [own, others] = [variant[trait], other[trait]];
    return own && others && spellingOf(trait, own) !== spellingOf(trait, others) ? [own] : [];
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
