# The 2-D study of the thesis's section 6.3.1, on the permeability of SPE10 model 1 (Christie and Blunt, 2001).
name: SPE10 model 1, gas flood from the centre
grid: { cells: [100, 1, 20], size: [25, 25, 2.5], porosity: 0.2 }
truth:
  file: ${SIGHTGLASS_DATA:-../../shared/data}/reservoir/spe10_model1_perm.csv
prior:
  # The median and the variance are the cores', in which no layer resembles the next. The long range is the thesis's.
  median: 22
  variance: 7
  range: [75, 75, 1]
  bounds: [0.001, 1000]
  cores: [{ i: 1 }, { i: 25 }, { i: 75 }, { i: 100 }]
simulator:
  type: two-phase
  oil: { viscosity: 1, density: 43.68 }
  injected: { phase: gas, viscosity: 0.01, density: 0.0624 }
  relativePermeability:
    file: ${SIGHTGLASS_DATA:-../../shared/data}/reservoir/spe10_model1_relperm.csv
  wells:
    - { name: Inj, i: 50, rate: 246.1 }
    - { name: Pro1, i: 1, pressure: 95 }
    - { name: Pro2, i: 100, pressure: 95 }
observations:
  days: [250, 400, 500, 1000, 1750, 2500, 3500, 4500]
  variables:
    - { name: Pro1.gasRate, sd: 0.01 }
    - { name: Pro2.gasRate, sd: 0.01 }
    - { name: Pro1.oilRate, sd: 0.5 }
    - { name: Pro2.oilRate, sd: 0.5 }
method:
  type: enkf
  members: 30
  # The thesis makes one pass, in which later updates spoil the fit to the early days.
  passes: 3
  parameterNoise: 1.0e-4
  regions:
    - { i: [1, 25], variables: [Pro1.gasRate, Pro1.oilRate] }
    - { i: [75, 100], variables: [Pro2.gasRate, Pro2.oilRate] }
forecast: { to: 8000, every: 250 }
