import type { FindingTable } from '../../../../src-shared/estimators/tuning.ts';
import type { Selection, UncertainParameter } from './select-parameters.ts';
import type { Variant, VariantNoise } from './variant-noise.ts';

export const VARIANT_NAMES: Record<Variant, string> = {
  direct: 'Direct',
  sensitivity: 'Sensitivity',
  random: 'Random variation',
  'monte-carlo': 'Monte Carlo',
};

export interface ParameterFinding extends UncertainParameter {
  given: number;
  value: number;
  /** Null for one that was held. */
  standardError: number | null;
}

export function parameterTable(findings: ParameterFinding[], { chosen, effects }: Selection): FindingTable {
  return {
    title: 'Parameters',
    columns: ['Parameter', 'Order chosen', 'Effect of one sd', 'Before', 'After', 'Standard error'],
    rows: findings.map(({ name, given, value, standardError }, k) => [
      name,
      chosen.includes(k) ? chosen.indexOf(k) + 1 : 'held',
      effects[k],
      given,
      value,
      standardError,
    ]),
  };
}

export function heldWarnings(findings: ParameterFinding[], { stoppedBy }: Selection): string[] {
  if (!stoppedBy) return [];
  const held = findings.filter(({ standardError }) => standardError === null).map(({ name }) => name);
  const cause =
    stoppedBy === 'correlation'
      ? 'the data cannot tell one more parameter from those estimated'
      : 'the data says too little to improve on the given sd';
  return [`Held as given, because ${cause}: ${held.join(', ')}.`];
}

/** The likelihood needs no true states: it rewards predictions that are close, with bands that are honest. */
export function variantTable(given: number, noises: (readonly [Variant, VariantNoise])[]): FindingTable {
  return {
    title: 'The variants, at the same estimates (a higher log-likelihood is better)',
    columns: ['Process noise', 'Log-likelihood', 'Share of the constant noise kept'],
    rows: [
      ['The model as given', given, 1],
      ...noises.map(([variant, { logLikelihood, share }]): FindingTable['rows'][number] =>
        Number.isFinite(logLikelihood)
          ? [VARIANT_NAMES[variant], logLikelihood, share]
          : [VARIANT_NAMES[variant], 'diverges', null],
      ),
    ],
  };
}
