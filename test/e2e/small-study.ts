import { waterFlood } from '../support/water-flood.ts';

export const study = (simulator) => `name: Small flood
grid: { cells: [20, 1, 6], size: [40, 40, 10], porosity: 0.2 }
truth: { median: 100, variance: 1, range: [10, 1, 2] }
prior: { median: 100, variance: 1, range: [10, 1, 2] }
simulator: ${JSON.stringify(simulator)}
observations:
  days: { to: 600, every: 50 }
  variables: [{ name: P1.oilRate, sd: 1, relative: 0.03 }, { name: P2.oilRate, sd: 1, relative: 0.03 }]
method: { type: es-mda, steps: 6, members: 30 }
forecast: { to: 900, every: 100 }
`;

export const FLOOD = waterFlood(4, [
  { name: 'Inj', i: 10, rate: 600 },
  { name: 'P1', i: 1, pressure: 1000 },
  { name: 'P2', i: 20, pressure: 1000 },
]);
