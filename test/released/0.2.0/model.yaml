name: Tank
timeUnit: min
step: 1
parameters: { keep: { value: 0.9, sd: 0.05, drift: 1.0e-8 } }
inputs: [feed]
states:
  level: { next: keep * level + feed, initial: 9.8021073, variance: 4, unit: m }
outputs:
  meter: { value: level }
processNoise: [0.0382106]
measurementNoise: [0.263243]
