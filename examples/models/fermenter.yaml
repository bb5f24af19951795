name: Continuous fermenter
timeUnit: h
step: 0.25
parameters: { muMax: 0.48, Km: 1.2, Pm: 50, Ki: 22, invYield: 2.5, alpha: 2.2, beta: 0.2 }
inputs: [D, Sf] # dilution rate, 1/h, and substrate in the feed, g/L
let:
  mu: muMax * (1 - P / Pm) * S / (Km + S + S^2 / Ki)
states:
  X: # biomass
    rate: (mu - D) * X
    initial: 7.7417
    variance: 0.5
    min: 0
    unit: g/L
  S: # substrate
    rate: D * (Sf - S) - invYield * mu * X
    initial: 2.6444
    variance: 0.5
    min: 0
    unit: g/L
  P: # product
    rate: (alpha * mu + beta) * X - D * P
    initial: 27.357
    variance: 0.5
    min: 0
    unit: g/L
outputs:
  S_lab:
    value: S
    unit: g/L
  P_meter:
    value: P
    unit: g/L
# Variances: added to X, S and P in each step, and of each measurement.
processNoise: [0.0111, 0.0007, 0.1392]
measurementNoise: [0.0056, 0.0156]
