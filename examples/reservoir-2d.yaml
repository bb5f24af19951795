# A water flood in one layer, with an injector in the middle and a producer in each corner.
name: Five-spot water flood
grid: { cells: [21, 21, 1], size: [40, 40, 30], porosity: 0.2 }
# The truth is generated, and hidden from the match but for the cores.
truth: { median: 100, variance: 1, range: [16, 8, 1], angle: 30, seed: 1 }
prior:
  median: 100
  variance: 1
  range: [16, 8, 1]
  angle: 30
  bounds: [1, 5000]
  cores: [{ i: 11, j: 11 }, { i: 1, j: 1 }, { i: 21, j: 1 }, { i: 1, j: 21 }, { i: 21, j: 21 }]
simulator:
  type: two-phase
  oil: { viscosity: 4, density: 53 }
  injected: { phase: water, viscosity: 1, density: 62.4 }
  relativePermeability: { exponent: 2, residualOil: 0.2 }
  wells:
    - { name: Inj, i: 11, j: 11, rate: 1200 }
    - { name: P1, i: 1, j: 1, pressure: 1000 }
    - { name: P2, i: 21, j: 1, pressure: 1000 }
    - { name: P3, i: 1, j: 21, pressure: 1000 }
    - { name: P4, i: 21, j: 21, pressure: 1000 }
observations:
  days: { to: 2400, every: 200 }
  noise: true
  variables:
    - { name: P1.oilRate, sd: 0.5, relative: 0.03 }
    - { name: P2.oilRate, sd: 0.5, relative: 0.03 }
    - { name: P3.oilRate, sd: 0.5, relative: 0.03 }
    - { name: P4.oilRate, sd: 0.5, relative: 0.03 }
    - { name: Inj.pressure, sd: 5 }
method: { type: es-mda, members: 80, steps: 6 }
forecast: { to: 4000, every: 100 }
