/** A study's simulator: water that pushes an oil of this viscosity. */
export const waterFlood = (oilViscosity, wells) => ({
  type: 'two-phase',
  oil: { viscosity: oilViscosity, density: 53 },
  injected: { phase: 'water', viscosity: 1, density: 62.4 },
  relativePermeability: { exponent: 2 },
  wells,
});
