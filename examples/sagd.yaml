# Steam-assisted gravity drainage with two well pairs, on a reduced-order model.
name: SAGD with two well pairs
grid: { cells: [50, 10, 5], size: [100, 100, 30], porosity: 0.3 }
truth: { median: 1500, variance: 1, range: [15, 8, 3], seed: 1 }
prior:
  # As in section 6.3.2 of Chitralekha's thesis, the prior's variogram is not the truth's.
  median: 1500
  variance: 2
  range: [10, 5, 2]
  bounds: [20, 20000]
  cores:
    - { i: 8, j: 2 }
    - { i: 8, j: 5 }
    - { i: 8, j: 9 }
    - { i: 19, j: 2 }
    - { i: 19, j: 5 }
    - { i: 19, j: 9 }
    - { i: 31, j: 2 }
    - { i: 31, j: 5 }
    - { i: 31, j: 9 }
    - { i: 43, j: 2 }
    - { i: 43, j: 5 }
    - { i: 43, j: 9 }
simulator:
  type: sagd
  oilSaturation: 0.8
  steamTemperature: 650
  preheatDays: 365
  pairs:
    - { name: Pair1, i: [11, 40], j: 3, k: 4 }
    - { name: Pair2, i: [11, 40], j: 8, k: 4 }
observations:
  days: [540, 720, 900, 1080, 1260, 1440, 1620]
  variables:
    - { name: oilRate, sd: 3, relative: 0.01 }
    - { name: steamOilRatio, sd: 0.01 }
method: { type: enkf, members: 30, parameterNoise: 1.0e-4 }
forecast: { from: 450, to: 3600, every: 90 }
