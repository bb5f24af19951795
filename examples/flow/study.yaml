# A water flood between two producers, simulated by OPM Flow on a generated field.
name: Line flood in OPM Flow
# The deck states the same grid.
grid: { cells: [9, 3, 1], size: [100, 100, 20], porosity: 0.2 }
truth: { median: 100, variance: 0.5, range: [6, 3, 1], seed: 1 }
prior: { median: 100, variance: 0.5, range: [6, 3, 1], bounds: [5, 2000] }
simulator:
  type: external
  command: [flow, <DECK>, --output-dir=<FOLDER>, --threads-per-process=1]
  deck: FLOOD.DATA
observations:
  # Past the water's breakthrough, so that the rates have a history to match.
  days: { to: 1000, every: 200 }
  variables:
    - { name: 'WOPR:WEST', unit: stb/d, sd: 1, at: { i: 1, j: 2 } }
    - { name: 'WOPR:EAST', unit: stb/d, sd: 1, at: { i: 9, j: 2 } }
    - { name: 'WBHP:INJ', unit: psia, sd: 10, at: { i: 5, j: 2 } }
method: { type: es-mda, members: 12, steps: 3 }
forecast: [1200, 1500]
run: { timeoutSeconds: 120 }
