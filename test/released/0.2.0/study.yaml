version: 1
grid:
  cells:
    - 7
    - 1
    - 2
  size:
    - 50
    - 50
    - 10
  porosity: 0.2
truth:
  median: 100
  variance: 1
  range:
    - 5
    - 1
    - 1
prior:
  median: 100
  variance: 1
  range:
    - 5
    - 1
    - 1
simulator:
  type: two-phase
  oil:
    viscosity: 2
    density: 53
  injected:
    phase: water
    viscosity: 1
    density: 62.4
  relativePermeability:
    exponent: 2
  wells:
    - name: Inj
      i: 4
      rate: 100
    - name: West
      i: 1
      pressure: 1000
    - name: East
      i: 7
      pressure: 1000
observations:
  days:
    - 50
    - 100
    - 150
  variables:
    - name: West.oilRate
      sd: 0.2
method:
  members: 20
