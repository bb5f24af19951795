import type { ModelTemplate } from '../../../src-shared/estimators/model.ts';

const fermenterFeed = (dilution: number, substrate: number): ModelTemplate['inputs'] => [
  { name: 'D', value: dilution },
  { name: 'Sf', value: substrate },
];

/** Each `id` is the stem of a file in examples/models. */
export const MODEL_TEMPLATES: Omit<ModelTemplate, 'text'>[] = [
  {
    id: 'fermenter',
    title: 'Fermenter',
    description: 'Three mass balances that estimate the biomass from substrate and product.',
    inputs: fermenterFeed(0.165, 18),
    steps: 400,
  },
  {
    id: 'fermenter-multirate',
    title: 'Fermenter, badly tuned',
    description: 'A poor first guess at the noise. The fault shows only on plant data, not in a simulation.',
    inputs: fermenterFeed(0.165, 18),
    steps: 400,
  },
  {
    id: 'fermenter-yields',
    title: 'Fermenter, yields unknown',
    description: 'Two parameters to track along with the states.',
    inputs: fermenterFeed(0.1, 20),
    steps: 500,
  },
  {
    id: 'penicillin',
    title: 'Fed-batch penicillin',
    description: 'A batch whose one measurement is a formula of all its states.',
    inputs: [{ name: 'F', value: 0.4 }],
    steps: 400,
  },
  {
    id: 'williams-otto',
    title: 'Williams-Otto reactor',
    description: 'Three reactions and a heat balance, with eight states and uncertain activation energies.',
    inputs: [],
    steps: 32,
  },
  {
    id: 'nile',
    title: 'Drifting level',
    description: 'The smallest model: one level that wanders, seen through noise.',
    inputs: [],
    steps: 100,
  },
  {
    id: 'bimodal-random-walk',
    title: 'Random walk, bimodal noise',
    description: 'A meter that reads either high or low, where the particle filter does best.',
    inputs: [],
    steps: 200,
  },
  {
    id: 'lorenz-63',
    title: 'Lorenz 63',
    description: 'A chaotic system, which tells the nonlinear filters apart.',
    inputs: [],
    steps: 200,
  },
];
